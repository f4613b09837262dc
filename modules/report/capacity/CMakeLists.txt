wakeseq_module(INTERFACES capacity.cppm PARTITIONS tables.cppm SOURCES capacity.cpp)
wakeseq_page(capacity.cpp MARKUP capacity.html STYLE ../page/page.css capacity.css SCRIPT capacity.js)

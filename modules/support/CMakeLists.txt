wakeseq_module(
  INTERFACES text.cppm error.cppm files.cppm words.cppm processor.cppm container.cppm dice.cppm
  SOURCES text.cpp error.cpp decode.cpp files.cpp words.cpp memory.cpp workers.cpp container.cpp dice.cpp)

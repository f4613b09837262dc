wakeseq_module(
  INTERFACES
    std.cppm arguments.cppm codes.cppm container.cppm dice.cppm error.cppm files.cppm message.cppm
    processor.cppm text.cppm words.cppm
  PARTITIONS ranges.cppm
  SOURCES
    arguments.cpp container.cpp decode.cpp dice.cpp error.cpp files.cpp memory.cpp message.cpp text.cpp words.cpp
    workers.cpp)

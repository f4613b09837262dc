wakeseq_module(
  INTERFACES tables.cppm moves.cppm claims.cppm blocks.cppm
  SOURCES moves.cpp claims.cpp blocks.cpp catalogue.cpp)

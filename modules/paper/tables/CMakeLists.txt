wakeseq_module(
  INTERFACES tables.cppm premises.cppm moves.cppm move_index.cppm claims.cppm blocks.cppm block_index.cppm
  PARTITIONS per_layout.cppm
  SOURCES premises.cpp moves.cpp move_index.cpp claims.cpp blocks.cpp block_index.cpp catalogue.cpp)

/* Values, to bytes and back. They form a graph, which is written in pre-order and without
 * recursion. Each node with an object is numbered when it is first met, and after that is written
 * as its number. */
#ifndef CALC_STORE_GRAPH_H
#define CALC_STORE_GRAPH_H

#include "calc/store/wire.h"
#include "calc/value/value.h"

/* Each of these lasts until the scope closes, and numbers the nodes of all the values that it
 * handles. */
typedef struct Graph_writer Graph_writer;
typedef struct Graph_reader Graph_reader;

Graph_writer *Graph_writer_new(Buffer *out);
void Graph_write(Graph_writer *writer, Value value);

Graph_reader *Graph_reader_new(Wire *wire);

/* The value is borrowed from the reader. */
Value Graph_read(Graph_reader *reader);

#endif

/* Runs a program many times in one process: repeat COUNT ARGUMENT...
 * The program is compiled with -Dmain=program. */
#include <stdlib.h>

int program(int argc, char **argv);

#undef main
int main(int argc, char **argv) {
    int status = EXIT_SUCCESS;
    for (long count = strtol(argv[1], NULL, 10); count > 0; count--) {
        status |= program(argc - 1, argv + 1);
    }
    return status;
}

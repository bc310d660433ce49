/* tests/command/test_prompt_help.py types every example at a prompt, and compares what it shows. */
#include "calc/command/help_topics.h"

#include <stddef.h>

const Topic Topics[] = {
    {.section = "Topics",
     .names = {"numbers", "literals", "_", "0x", "0b", "0o"},
     .heading = "Numbers",
     .text = "Every number that you type is exact, and nothing is rounded until it is printed. "
             "You can write 42, 1.5, 2.5e-3, 1_000, 0xFF, 0o17, 0b101, or a hexadecimal float "
             "such as 0x1.8p3.",
     .example = "> 0.1 + 0.2 == 0.3\n1\n> 0xFF + 0b101 + 1_000\n1260"},
    {.names = {"results", "output"},
     .heading = "How results are shown",
     .text = "A rounded result has a mark in front. A long number is shown in groups, which you "
             "can paste back, and a very long one has its size beside it. A very small one has an "
             "exponent. print ans gives the bare digits, as a pipe always gets them.\n"
             "See also digits, scale, to and mode.",
     .example = "> 2^64\n18_446_744_073_709_551_616  (≈ 1.8447e+19)\n> 1/8e9\n1.25e-10"},
    {.names = {"ans"},
     .heading = "ans",
     .text =
         "ans is the last result. At the prompt, a line that starts with one of + * / ^ % @ & | "
         "<< >> mod xor to carries on from it. A minus starts a negative number, so write "
         "ans - 1 to subtract.",
     .example = "> 6*7\n42\n> + 8\n50\n> to hex\n0x32"},
    {.names = {"operators", "precedence", "(", ")"},
     .heading = "Operators, from the tightest to the loosest",
     .text = "f(x) a[i] n! x++ x--\n^ **\n- + ~ ! before a value\n* / // % mod @\n+ -\n<< >>\n&\n"
             "xor\n|\n..\n< <= > >= == !=\nnot\n&& and\n|| or\nc ? a : b\n= += -= and the like\n"
             "Parentheses change the order. Each operator has its own help, such as help %.",
     .example = "> 2 + 3*4^2\n50\n> (2 + 3)*4\n20"},
    {.names = {"percent", "percentages", "%", "of"},
     .heading = "15%, 15% of 80, 80 + 15%",
     .text = "A % right after a number, with no value after it, divides by 100. A percentage that "
             "you add or subtract is a share of what is on its left.",
     .example = "> 15% of 80\n12\n> 80 + 15%\n92"},
    {.names = {"sizes", "units", "KiB", "MiB", "GiB", "TiB", "kB", "MB", "GB", "TB"},
     .heading = "4GiB, 512Mi, 3kB",
     .text = "A size is a number of bytes. KiB to EiB, and Ki to Ei, are powers of 1024. kB, and "
             "MB to EB, are powers of 1000. There are no other units.",
     .example = "> 4GiB / 8MiB\n512\n> 1536MiB to GiB\n1.5 GiB"},
    {.names = {"angles", "degrees", "radians", "deg", "°"},
     .heading = "30 deg",
     .text = "Angles are in radians. deg or a degree sign after a number turns degrees into "
             "radians, exactly, and to deg prints an angle in degrees.",
     .example = "> tan(45 deg)\n1\n> acos(0) to deg\n90 deg"},
    {.names = {"variables", "=",
               "+=", "-=", "*=", "/=", "//=", "%=", "^=", "<<=", ">>=", "&=", "|=", "++", "--"},
     .heading = "x = 2, x += 1, x++",
     .text = "An assignment gives a name a value, and prints nothing. x += 1 and x++ mean "
             "x = x + 1, and most operators have a form like +=. A name is letters, digits and "
             "underscores. If you use the name of a built-in, yours wins.",
     .example = "> x = 5; x *= 3; x++\n> x\n16"},
    {.names = {"functions"},
     .heading = "f(x) = expression",
     .text = "This defines a function, which may call itself. For one of several statements, see "
             "define. help builtins lists the functions that are built in.",
     .example = "> area(w, h) = w*h\n> area(6, 7)\n42"},
    {.names = {"arrays", "lists", "slices", "[", "]", "[]"},
     .heading = "[1, 2, 3], a[0], a[1..2]",
     .text = "An array holds any values, and its first item is a[0]. A slice includes both ends. "
             "An array grows with zeros if you write past its end. To assign an array copies it. "
             "See also len, append, sum, sort and comprehensions.",
     .example = "> a = [5, 6, 7]; a[4] = 9; a\n[5, 6, 7, 0, 9]\n> a[1..2]\n[6, 7]"},
    {.names = {"comprehensions", "for", "in"},
     .heading = "[expression for name in items if condition]",
     .text = "This makes an array with a value for each item. You can leave out the if. As the "
             "only argument of a function, it needs no brackets.",
     .example = "> [k^2 for k in 1..9 if k % 2]\n[1, 9, 25, 49, 81]\n"
                "> sum(k^2 for k in 1..10)\n385"},
    {.names = {"matrices", "matrix", "vectors", "vector"},
     .heading = "[[1, 2], [3, 4]]",
     .text = "A vector is an array of numbers, and a matrix is an array of equal rows. + and - "
             "take two of one shape, * and / take one and a number, and @ multiplies two. See also "
             "det, inv, linsolve, rank, transpose, identity, matpow, dot, cross and norm.",
     .example = "> a = [[1, 2], [3, 4]]; 2*a - identity(2)\n[[1, 4], [6, 7]]\n> det(a)\n-2"},
    {.names = {"maps", "map", "dictionaries"},
     .heading = "m = map(), m[key]",
     .text = "A map keeps a value for each key, which is an exact number or a string. To read a "
             "missing key is an error, but += starts it at 0. See also keys, values, has and "
             "remove.",
     .example = "> m = map(); for (c in \"aba\") m[c] += 1\n> m\n{\"a\": 2, \"b\": 1}"},
    {.names = {"strings", "\""},
     .heading = "\"text\"",
     .text = "A string stays on one line, and may hold \\n, \\t, \\r, \\\\ and \\\". + joins two "
             "strings. s[0] is the first character, and s[1..3] is a slice. See also split, join, "
             "str and printf.",
     .example = "> s = \"abc\" + \"def\"; s[2..4]\ncde"},
    {.names = {"statements", "comments", ";", "#", "/*", "*/", "\\", "{", "}", "{}"},
     .heading = "Statements and comments",
     .text = "A statement ends at a semicolon or at the end of its line. It goes on to the next "
             "line after an operator or a backslash, and inside brackets. Braces make one "
             "statement of several. A comment runs from # to the end of the line, or from /* to "
             "*/.",
     .example = "> 1 + 1; 2 /* twice */ * 3  # six\n2\n6"},
    {.names = {"files", "scripts", "workspaces"},
     .heading = "Files",
     .text = "write puts a value in a text file, and include runs a script. save keeps all your "
             "variables and functions in a binary file, which load reads back. A name that starts "
             "with ~/ is in your home folder.",
     .example = "> write(\"lib.calc\", \"f(x) = 2x\")\n> include(\"lib.calc\"); f(21)\n42"},
    {.names = {"rows", "columns", "csv", "$"},
     .heading = "$1, $name",
     .text = "In a shell, calc --each TEXT runs the text for each row of standard input. $1 is the "
             "row's "
             "first cell, and with --header, $price is its cell in the column of that name. calc "
             "--help lists the options for rows, such as --csv.",
     .example = ""},
    {.names = {"plot", "graph"},
     .heading = "plot(expression[, x], from, to)",
     .text = "Draws the expression as x goes from one end to the other. You can leave out x if it "
             "is the only variable, or the only one with no value. An array draws up to six "
             "curves.",
     .drawing = "plot([sin(x), cos(x)], 0, 7)"},
    {.names = {"keyboard", "history", "tab", "prompt"},
     .heading = "Keys at the prompt",
     .text = "Up brings back what you typed before, and Ctrl-R searches it. Tab completes a name, "
             "a mode, or the name of a file inside a string. Those keys need GNU readline. Ctrl-C "
             "stops the work and keeps your variables. Ctrl-D leaves.",
     .example = ""},

    {.section = "Operators",
     .names = {"+", "-"},
     .heading = "a + b, a - b, -a",
     .text = "These add, subtract and negate. + also joins two strings. See also percent.",
     .example = "> 7 - 2 + -1\n4"},
    {.names = {"*", "×", "products"},
     .heading = "a * b, 2x, 3(4 + 5)",
     .text = "This multiplies. You can leave out the * before a name or a parenthesis, except "
             "where that could be read in two ways, as in 1/2pi.",
     .example = "> x = 3; 2x^2 * 10\n180"},
    {.names = {"@", "@="},
     .heading = "a @ b",
     .text = "This is the product of two matrices, of a matrix and a vector, or of two vectors. "
             "See also matrices.",
     .example = "> [[1, 2], [3, 4]] @ [1, 1]\n[3, 7]"},
    {.names = {"/", "//", "÷"},
     .heading = "a / b, a // b",
     .text = "/ divides exactly. // divides and rounds down to an integer.",
     .example = "> 7/2\n3.5  (7/2)\n> -7 // 2\n-4"},
    {.names = {"%", "mod", "remainder"},
     .heading = "a % b, a mod b",
     .text = "This is the remainder of a // b. It has the sign of b.",
     .example = "> 17 mod 5\n2\n> -7 % 3\n2"},
    {.names = {"^", "**", "power"},
     .heading = "a ^ b, a ** b",
     .text = "This raises a to the power b. It groups from the right, and -2^2 is -4. For "
             "exclusive or, write xor.",
     .example = "> 2^3^2\n512"},
    {.names = {"!", "!!"},
     .heading = "n!, !c",
     .text = "After a value, ! is the factorial. Before one, it means not. For the double "
             "factorial, see factorial2.",
     .example = "> 5!; !5\n120\n0"},
    {.names = {"..", "ranges", "range"},
     .heading = "first..last",
     .text = "This is the array of the integers from first to last, with both included. It is "
             "empty if last is below first.",
     .example = "> 1..5\n[1, 2, 3, 4, 5]\n> sum(1..100)\n5050"},
    {.names = {"==", "!=", "<", "<=", ">", ">=", "comparisons"},
     .heading = "== != < <= > >=",
     .text = "A comparison gives 1 if it holds, and 0 if it does not. Comparisons do not chain, so "
             "write a < b and b < c.",
     .example = "> 2^10 > 10^3\n1"},
    {.names = {"and", "or", "not", "&&", "||", "logic"},
     .heading = "a and b, a or b, not a",
     .text = "These give 1 or 0, and any number but 0 counts as true. You can also write &&, || "
             "and !. The right side is not run if the left side settles the answer.",
     .example = "> 1 < 2 and not 3 == 4\n1"},
    {.names = {"&", "|", "xor", "~", "<<", ">>", "bitwise"},
     .heading = "a & b, a | b, a xor b, ~a, a << n, a >> n",
     .text = "These are and, or, exclusive or, not, and the shifts, on the bits of integers. "
             "Negative integers are in two's complement. mode bits 32 gives them a fixed width.",
     .example = "> 12 & 10; 12 xor 10; 1 << 8\n8\n6\n256"},
    {.names = {"?:", "?", ":"},
     .heading = "c ? a : b",
     .text = "This is a if c is true, and otherwise b.",
     .example = "> 5 > 3 ? 10 : 20\n10"},
    {.names = {"to", "conversions"},
     .heading = "expression to form",
     .text = "This prints one result as hex, oct, bin, dec, sci, eng, fraction, deg, or a size "
             "such as GiB. ans is still the number. mode changes how all results are printed.",
     .example = "> 255 to hex\n0xff\n> 0.375 to fraction\n3/8"},

    {.section = "Keywords",
     .names = {"if", "else"},
     .heading = "if (condition) statement else statement",
     .text = "This runs the first statement if the condition is not 0, and otherwise the second. "
             "You can leave out the else.",
     .example = "> if (isprime(91)) \"prime\" else \"composite\"\ncomposite"},
    {.names = {"while", "loops"},
     .heading = "while (condition) statement",
     .text = "This runs the statement again and again, for as long as the condition is not 0.",
     .example = "> n = 1; while (n < 1000) n *= 2; n\n1024"},
    {.names = {"for", "in", "loops"},
     .heading = "for (name in items) statement, for (start; condition; step) statement",
     .text = "The first form runs the statement for each item of an array, character of a string "
             "or key of a map. The second is the loop of C.",
     .example = "> for (k in 1..2) k^3\n1\n8\n> for (k = 10; k > 0; k -= 6) k\n10\n4"},
    {.names = {"break", "continue"},
     .heading = "break, continue",
     .text = "break leaves the innermost loop, and continue goes on to its next turn.",
     .example = "> for (k in 90..99) if (isprime(k)) break; k\n97"},
    {.names = {"define", "return", "auto"},
     .heading = "define name(parameters) { statements }",
     .text = "This defines a function of several statements, which may take several lines. return "
             "gives its value. Parameters are local, and so are the names after auto. Every other "
             "variable is global.",
     .example = "> define gap(a, b) { auto d = a - b; return abs(d) }\n> gap(2, 9)\n7"},
    {.names = {"print"},
     .heading = "print a, b, ...",
     .text = "This prints values in full, and adds no space and no newline. See also printf.",
     .example = "> print \"2^30 is \", 2^30, \"\\n\"\n2^30 is 1073741824"},
    {.names = {"quit", "exit"},
     .heading = "quit",
     .text = "This ends the program. At the prompt, exit and Ctrl-D do the same.",
     .example = ""},

    {.section = "Settings",
     .names = {"digits", "precision", "settings"},
     .heading = "digits = 20",
     .text = "This is how many significant digits a rounded result shows. Every one of them is "
             "right. It changes only how numbers are printed, and it unsets scale.",
     .example = "> digits = 30; pi\n≈ 3.14159265358979323846264338328"},
    {.names = {"scale", "places", "settings"},
     .heading = "scale = 2",
     .text = "Once you set this, every result has exactly that many places after the point. Set "
             "digits to go back.",
     .example = "> scale = 2; pi; 5\n≈ 3.14\n5.00"},
    {.names = {"obase", "base", "ibase", "settings"},
     .heading = "obase = 10",
     .text = "This is the base that results are printed in, from 2 to 36. To type a number in "
             "another base, write 0xFF or 0b101, or use parse.",
     .example = "> obase = 2; 10\n1010"},

    {.section = "RPN",
     .names = {"rpn", "stack"},
     .heading = "Reverse Polish notation",
     .text = "After mode rpn, or with calc -r, values wait on a stack, and an operator or a "
             "function takes them from it. The prompt shows the top four. ~ negates the top, and "
             "=x pops it into x. mode infix goes back.\n"
             "The other words are p, f, dup, drop, swap, rot, c, q and undo.\n"
             "The word digits pushes the setting, so write todigits for the digits of a number.",
     .example = "> mode rpn\n> 2 3 4\n3: 2\n2: 3\n1: 4\n> + *\n1: 14\n> todigits\n1: [1, 4]"},
    {.names = {"p", "f"},
     .heading = "p, f (in RPN)",
     .text = "p prints the top of the stack. f prints all of it, from the top down.",
     .example = "> mode rpn\n> 1 2 f\n2\n1"},
    {.names = {"dup", "d"},
     .heading = "dup, d (in RPN)",
     .text = "This pushes a copy of the top of the stack.",
     .example = "> mode rpn\n> 7 dup *\n1: 49"},
    {.names = {"drop"},
     .heading = "drop (in RPN)",
     .text = "This removes the top of the stack.",
     .example = "> mode rpn\n> 7 8 drop\n1: 7"},
    {.names = {"swap"},
     .heading = "swap (in RPN)",
     .text = "This exchanges the top two values.",
     .example = "> mode rpn\n> 2 10 swap -\n1: 8"},
    {.names = {"rot"},
     .heading = "rot (in RPN)",
     .text = "This brings the third value to the top.",
     .example = "> mode rpn\n> 7 8 9 rot\n3: 8\n2: 9\n1: 7"},
    {.names = {"c", "q", "clear"},
     .heading = "c, q (in RPN)",
     .text = "c clears the stack, and q quits.",
     .example = "> mode rpn\n> 7 8 c\nThe stack is empty."},
    {.names = {"undo"},
     .heading = "undo (in RPN, at the prompt)",
     .text = "This puts the stack back as it was before the last line that changed it. You can "
             "repeat it for about thirty lines. Variables are not put back.",
     .example = "> mode rpn\n> 6 7\n2: 6\n1: 7\n> +\n1: 13\n> undo\n2: 6\n1: 7"},

    {.section = "",
     .names = {"help", "?", "commands"},
     .heading = "help [WORD], ? [WORD]",
     .text = "Alone, this lists all the words that it can explain. It also works in a shell, as "
             "calc help.\n"
             "The commands are help, vars, funcs, forget, time, mode and exit. If you use the name "
             "of one for something else, put a colon in front to get the command, as in :time.",
     .example = ""},
    {.names = {"vars", "funcs"},
     .heading = "vars, funcs",
     .text = "vars lists your variables, and funcs lists your functions.",
     .example = "> x = 2; f(n) = n + x\n> vars\nx = 2\n> funcs\nf(n) = n + x"},
    {.names = {"forget"},
     .heading = "forget NAME...",
     .text = "This removes variables and functions.",
     .example = "> x = 2; y = 3\n> forget x\n> vars\ny = 3"},
    {.names = {"time"},
     .heading = "time STATEMENT",
     .text = "This runs the statement, and says how long it took.",
     .example = "> time ndigits(1000!)\n2568\ntime: 0.1 ms"},
    {.names = {"mode", "modes", "infix", "exact", "bits", "dec", "decimal", "fraction", "nogroup",
               "plain", "real", "complex"},
     .heading = "mode [WORD...]",
     .text = "Alone, this shows the modes, with those in force in brackets. With words it switches "
             "them, and keeps your variables.\n"
             "rpn is reverse Polish notation, and infix is the usual one.\n"
             "int computes with integers only. bits N does so with N bits, which are signed or "
             "unsigned. exact goes back.\n"
             "complex makes sqrt(-1) 1i, and real makes it an error again.\n"
             "hex, oct and bin print in another base, and dec goes back.\n"
             "fraction prints 3/8, and decimal goes back to 0.375 in base ten.\n"
             "sci and eng print every number with an exponent, and auto goes back.\n"
             "group prints 1,234.5, and nogroup goes back.\n"
             "plain undoes all the modes that change how results are printed.",
     .example = "> mode hex\n> 255\nFF\n> mode dec eng\n> 47000\n47e+3\n> mode plain\n"
                "> mode bits 8 unsigned\n> print ~0, \"\\n\"\n255"},
    {.names = {NULL}},
};

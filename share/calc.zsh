#compdef calc

_arguments -s -S \
    '*-e[run this text]:text:' \
    '*-f[run this file]:file:_files' \
    '(-i --interactive)'{-i,--interactive}'[prompt after running those]' \
    '(-k --keep-going)'{-k,--keep-going}'[go on after an error]' \
    '(-r --rpn)'{-r,--rpn}'[reverse Polish notation]' \
    '--int[integers only]' \
    '(-w --bits)'{-w,--bits}'[integers of a fixed width]:bits:(8 16 32 64 128 256)' \
    '(-u --unsigned)'{-u,--unsigned}'[with --bits, unsigned ones]' \
    '(-d --digits)'{-d,--digits}'[significant digits]:digits:' \
    '(-s --scale)'{-s,--scale}'[places after the point]:places:' \
    '(-o --obase)'{-o,--obase}'[output base]:base:(2 8 10 16)' \
    '--fraction[print fractions as n/d]' \
    '--sci[print every number with an exponent]' \
    '--eng[print every number with an exponent that is a multiple of 3]' \
    '--complex[give complex results for real arguments]' \
    '--group[print digits in groups]' \
    '--threads[threads for large numbers]:count:' \
    '--max-memory[limit on memory]:size:' \
    '--timeout[limit on time]:seconds:' \
    '*'{-v,--set}'[set a variable]:name=value:' \
    '--test[the status says whether the last value is true]' \
    '*--each[run this for each row]:text:' \
    '--csv[cells are between commas or semicolons]' \
    '--tsv[cells are between tabs]' \
    '(-F --separator)'{-F,--separator}'[cells are between this]:separator:' \
    '(-c --column)'{-c,--column}'[take this column only]:number or name:' \
    '--header[the first row names the columns]' \
    '--skip[pass over lines at the start]:lines:' \
    '--skip-empty[pass over empty cells]' \
    '--thousands[numbers are written 1,200.50]' \
    '--decimal-comma[numbers are written 1.200,50]' \
    '--from[numbers are written 4.0K]:units:(iec si)' \
    '--bc[be GNU bc]' \
    '--dc[be GNU dc]' \
    '(- *)'{-h,--help}'[show the options]' \
    '(- *)'{-V,--version}'[show the version]' \
    '*:expression or script:_files -g "*.calc"'

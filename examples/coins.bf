++++++++++++[->+++++++>+++++++<<]   two coins that show T
>>>++++++++++>                      and a newline
Y[-<<<<------------>>>]             fork: the child turns the first coin to H
Y[-<<<------------>>]               both fork: each child turns the second
<<<.>.>.                            all four threads write their own coins

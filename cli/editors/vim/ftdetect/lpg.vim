autocmd BufNewFile,BufRead *.lpg setfiletype lpg

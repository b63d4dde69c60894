autocmd BufRead,BufNewFile *.lk setfiletype lispkit

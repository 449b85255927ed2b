autocmd BufRead,BufNewFile *.gdlz,*.GDLZ setfiletype gdlz

subdir('list-counting')
subdir('list-relaxation')
subdir('list-functions')
subdir('list-scheduling')

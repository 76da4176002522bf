foreach name : ['evaluate', 'model']
  test_programs += {name: files(name + '.c', '../read/reading.c')}
endforeach

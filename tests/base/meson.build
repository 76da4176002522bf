test_programs += {'base': files('test-base.c')}

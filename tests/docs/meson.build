docs_python = find_program('python3')

test('docs', docs_python, args: ['-B', files('console.py'), stevia], timeout: 900)
test('docs-runner', docs_python, args: ['-B', files('test_console.py')], timeout: 900)

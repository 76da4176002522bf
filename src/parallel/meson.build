library_sources += files(
  'briefing.c', 'checkpoint.c', 'climb.c', 'cluster.c', 'dispatch.c', 'exchange.c', 'frontier.c', 'inbox.c', 'message.c',
  'path.c', 'post.c', 'results.c', 'resume.c', 'roles.c', 'team.c', 'threads.c', 'worker.c',
)

#include "pages/resources.h"

#include "stevia/resources.h"

static void
write_term (StvWriter *writer, const char *key, const char *term)
{
  if (term != NULL) {
    stv_write (writer, key);
    stv_write_json_string (writer, term);
  }
}

void
stv_page_write_resources (StvWriter *writer, const StvModel *model)
{
  g_autoptr (GPtrArray) resources = stv_model_find_resources (model);

  for (guint i = 0; i < resources->len; i++) {
    const StvResourceInfo *resource = resources->pdata[i];

    stv_write_printf (writer, "{\"type\":\"resource\",\"line\":%u,\"conditional\":%s", resource->line,
                      resource->is_conditional ? "true" : "false");
    write_term (writer, ",\"limit\":", resource->limit);
    stv_write (writer, ",\"tasks\":[");
    for (guint k = 0; k < resource->task_count; k++) {
      const StvResourceTask *task = &resource->tasks[k];

      write_term (writer, k > 0 ? ",{\"origin\":" : "{\"origin\":", task->origin);
      write_term (writer, ",\"duration\":", task->duration);
      write_term (writer, ",\"end\":", task->end);
      write_term (writer, ",\"height\":", task->height);
      stv_write (writer, "}");
    }
    stv_write (writer, "]}\n");
  }
}

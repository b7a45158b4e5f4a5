#include "lsp/values.h"

#include "base/os/clock.h"
#include "editor/features/hover.h"

#define WAIT_SECONDS 1.0 // after which a hover shows the declaration alone

static void put_numbers(text_t *text, json_t *numbers, const char *type) {
    size_t count = json_array_size(numbers);
    text_printf(text, "%s%s", strcmp(type, "colour") == 0 ? "rgbft " : "", count > 1 ? "<" : "");
    for (size_t i = 0; i < count; i++)
        text_printf(text, "%s%s", i > 0 ? ", " : "", json_string_value(json_array_get(numbers, i)));
    text_printf(text, "%s", count > 1 ? ">" : "");
}

static json_t *text_of_value(json_t *fields) {
    const char *label = "", *type = "", *times = NULL;
    json_t *value = NULL, *last = NULL, *sizes = NULL;
    json_unpack(fields, "{ss ss s?o s?o s?o s?[s]}", "label", &label, "type", &type, "value", &value, "last", &last,
                "sizes", &sizes, "times", &times);
    text_t text = {0};
    text_printf(&text, "%s%s", label, value ? " = " : ": ");
    if (json_is_string(value)) text_printf(&text, "\"%s\"", json_string_value(value));
    else if (value) put_numbers(&text, value, type);
    else text_printf(&text, "%s", type);
    for (size_t i = 0; i < json_array_size(sizes); i++)
        text_printf(&text, "[%s]", json_string_value(json_array_get(sizes, i)));
    if (times && (last || json_is_string(value))) text_printf(&text, " // the first of %s times", times);
    if (last) {
        text_printf(&text, "\n%s = ", label);
        put_numbers(&text, last, type);
        text_printf(&text, " // the last");
    }
    json_t *result = transport_string(text.items);
    memory_free(text.items);
    return result;
}

static json_t *find_values(void *context) {
    const values_t *values = context;
    scene_reading_t reading = {values->workspace, values->options,
                               project_scene_of(values->workspace, values->document)};
    reading_run(&reading, true);
    json_t *by_offset = json_object(), *other_file = NULL;
    for (size_t i = 0; i < json_array_size(reading.values); i++) {
        json_t *fields = json_array_get(reading.values, i), *file = convert_member(fields, "place.file");
        text_range_t range;
        if (json_equal(file, other_file)) continue;
        if (reading_locate(values->workspace, json_object_get(fields, "place"), &range) != values->document)
            other_file = file;
        else
            json_object_set_new(by_offset, workspace_format(values->workspace, "%u", range.begin),
                                text_of_value(fields));
    }
    return by_offset;
}

static void reply(const values_t *values, json_t *id, site_t site) {
    project_t project = project_around(values->workspace, site.document);
    text_range_t range = token_range(document_index(site.document), site.token);
    json_t *known = site.document == values->document ? values->by_offset : NULL;
    const char *text =
        hover_at(&project, site,
                 json_string_value(json_object_get(known, workspace_format(values->workspace, "%u", range.begin))));
    transport_reply(id, text ? json_pack("{so so}", "contents", convert_markdown(text, values->formats), "range",
                                         convert_range(site.document, range))
                             : NULL);
}

void values_hover(values_t *values, json_t *id, site_t site) {
    bool has_value = site_token(site)->role >= ROLE_USE;
    values_stop_waiting(values);
    if (has_value && values->document != site.document) {
        values_forget(values);
        values->document = site.document;
        values->waiting.deadline = clock_seconds() + WAIT_SECONDS;
        job_start(&values->job, find_values, values, reading_deadline(values->options));
    }
    if (has_value && job_is_running(&values->job)) {
        values->waiting.id = json_incref(id);
        values->waiting.site = site;
    } else {
        reply(values, id, site);
    }
}

void values_read(values_t *values) {
    if (job_read(&values->job, &values->by_offset)) values_stop_waiting(values);
}

void values_stop_waiting(values_t *values) {
    if (!values->waiting.id) return;
    reply(values, values->waiting.id, values->waiting.site);
    json_decref(values->waiting.id);
    values->waiting.id = NULL;
}

void values_forget(values_t *values) {
    values_stop_waiting(values);
    job_cancel(&values->job);
    json_decref(values->by_offset);
    values->by_offset = NULL;
    values->document = NULL;
}

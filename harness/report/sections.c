#include "harness/report/sections.h"

#include "harness/base/escape.h"
#include "harness/base/memory.h"
#include "harness/measure/bench.h"
#include "harness/measure/count.h"
#include "harness/report/summary.h"
#include "harness/verify/verify.h"

#include <ctype.h>
#include <string.h>

static void add_element(nb_buffer *out, const char *tag, const char *attributes, const char *text) {
    nb_buffer_printf(out, "<%s%s>", tag, attributes);
    nb_escape_markup(out, text);
    nb_buffer_printf(out, "</%s>", tag);
}

void nb_html_summary(nb_buffer *out, const nb_results *results) {
    nb_strings lines = {0};
    nb_summarise(results, &lines);
    for (size_t i = 0; i < lines.count; i++)
        add_element(out, "p", "", lines.items[i]);
    nb_strings_free(&lines);
    nb_buffer findings = {0};
    nb_explain_findings(&findings, results);
    if (findings.length > 0)
        add_element(out, "pre", " class=\"finding\"", nb_buffer_string(&findings));
    nb_buffer_free(&findings);
}

void nb_html_figure(nb_buffer *out, const nb_figure *figure, nb_bytes svg) {
    nb_buffer_printf(out, "<figure id=\"%s\"><img width=\"720\" height=\"560\" alt=\"",
                     figure->stem);
    nb_escape_markup(out, figure->title);
    nb_buffer_add_string(out, "\" src=\"data:image/svg+xml,");
    for (size_t i = 0; i < svg.length; i++) {
        const uint8_t byte = svg.data[i];
        nb_buffer_printf(
            out, isalnum(byte) || (byte && strchr(" .,-=/():'", byte)) ? "%c" : "%%%02X", byte);
    }
    nb_buffer_add_string(out, "\">");
    add_element(out, "figcaption", "", figure->caption);
    nb_buffer_add_string(out, "</figure>\n");
}

/* With no row, the headings. */
static void add_table_row(nb_buffer *out, const json_t *row, const nb_column *columns) {
    nb_buffer_add_string(out, "<tr>");
    for (const nb_column *column = columns; column->key; column++) {
        nb_buffer cell = {0};
        if (row)
            nb_table_cell(&cell, row, column);
        if (row && strcmp(column->key, "status") == 0 && nb_row_text(row, "reason")[0])
            nb_buffer_printf(&cell, " (%s)", nb_row_text(row, "reason"));
        add_element(out, row ? "td" : "th",
                    column->display == NB_SHOW_TEXT ? " class=\"text\"" : "",
                    row ? nb_buffer_string(&cell) : column->heading);
        nb_buffer_free(&cell);
    }
    nb_buffer_add_string(out, "</tr>\n");
}

void nb_html_tables(nb_buffer *out, const nb_results *results) {
    static const struct {
        const char *type;
        const char *heading;
        const nb_column *columns;
    } tables[] = {
        {"verify", "Verification", nb_verify_columns},
        {"count", "Counts", nb_count_columns},
        {"bench", "Times", nb_bench_columns},
    };
    for (size_t i = 0; i < NB_COUNT(tables); i++) {
        json_t *const rows = nb_results_of_type(results, tables[i].type);
        const size_t count = json_array_size(rows);
        if (count > 0) {
            nb_buffer_printf(out,
                             "<details><summary>%s (%zu)</summary><div class=\"wide\"><table>\n",
                             tables[i].heading, count);
            add_table_row(out, NULL, tables[i].columns);
            for (size_t j = 0; j < count; j++)
                add_table_row(out, json_array_get(rows, j), tables[i].columns);
            nb_buffer_add_string(out, "</table></div></details>\n");
        }
        json_decref(rows);
    }
}

void nb_html_context(nb_buffer *out, const nb_results *results) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (results->context, key, value) {
        nb_buffer text = {0};
        nb_table_cell(&text, results->context, &(nb_column){key, "", NB_SHOW_TEXT});
        add_element(out, "dt", "", key);
        add_element(out, "dd", "", nb_buffer_string(&text));
        nb_buffer_free(&text);
    }
}

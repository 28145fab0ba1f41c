#include "scenes/import/package.h"

#include "scenes/import/model_files.h"

#include <expat.h>
#include <string.h>

enum { PIECE_BYTES = 1 << 16 };

bool package_open(Package *package, ImportJob *job, const Text *contents) {
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *source = zip_source_buffer_create(contents->items, contents->count, 0, &fault);
    *package = (Package){job, source ? zip_open_from_source(source, ZIP_RDONLY, &fault) : NULL};
    if (!package->zip) {
        job_set_error(job, "it is not a whole zip file (%s)", zip_error_strerror(&fault));
        zip_source_free(source);
    }
    zip_error_fini(&fault);
    return package->zip != NULL;
}

void package_close(const Package *package) {
    zip_discard(package->zip);
}

// Negative if there is none.
static zip_int64_t locate(const Package *package, const char *part) {
    Text decoded = {0};
    add_portable(&decoded, part + (*part == '/'));
    const char *const spellings[] = {part + (*part == '/'), part, text_string(&decoded)};
    zip_int64_t index = -1;
    for (size_t i = 0; index < 0 && i < 2 * COUNT_OF(spellings); i++) {
        index = zip_name_locate(package->zip, spellings[i / 2], i % 2 ? ZIP_FL_NOCASE : 0);
    }
    free(decoded.items);
    return index;
}

bool package_has(const Package *package, const char *part) {
    return locate(package, part) >= 0;
}

// The last piece is empty.
typedef bool Sink(void *user, const char *piece, size_t size);

static bool unpack(const Package *package, const char *part, Sink *sink, void *user) {
    ImportJob *job = package->job;
    const zip_int64_t index = locate(package, part);
    zip_stat_t facts;
    if (index < 0 || zip_stat_index(package->zip, (zip_uint64_t)index, 0, &facts) != 0) {
        return UNREADABLE(job, "it lacks its part '%.200s'", part);
    }
    if (!job_count(job, LIMIT_EXPANDED_BYTES, facts.size)) {
        return false;
    }
    zip_file_t *file = zip_fopen_index(package->zip, (zip_uint64_t)index, 0);
    if (!file) {
        return UNREADABLE(job, "its part '%.200s' cannot be unpacked (%s)", part,
                          zip_strerror(package->zip));
    }
    char *piece = memory_zeroed(PIECE_BYTES, 1);
    bool ok = true;
    uint64_t done = 0;
    for (zip_int64_t size = 1; ok && size > 0;) {
        size = zip_fread(file, piece, PIECE_BYTES);
        done += size > 0 ? (uint64_t)size : 0;
        ok = size >= 0 && done <= facts.size
                 ? sink(user, piece, (size_t)size)
                 : UNREADABLE(job, "its part '%.200s' is damaged", part);
        job_advance(job, STEP_PARSING, (double)done / ((double)facts.size + 1));
    }
    free(piece);
    zip_fclose(file);
    return ok;
}

static bool append(void *text, const char *piece, size_t size) {
    text_add_bytes(text, piece, size);
    return true;
}

bool package_read(const Package *package, const char *part, Text *contents) {
    return unpack(package, part, append, contents);
}

typedef struct {
    const ImportJob *job;
    const char *part;
    XML_Parser parser;
    XmlVisitor visitor;
    bool refused;
} Parse;

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void open_element(void *user, const char *name, const char **attributes) {
    Parse *parse = user;
    parse->refused = parse->refused ||
                     !parse->visitor.open(parse->visitor.user, without_prefix(name), attributes);
}

static void close_element(void *user, const char *name) {
    Parse *parse = user;
    parse->refused =
        parse->refused || !parse->visitor.close(parse->visitor.user, without_prefix(name));
}

static unsigned long current_line(XML_Parser parser) {
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
    return (unsigned long)XML_GetCurrentLineNumber64(parser);
#else
    return (unsigned long)XML_GetCurrentLineNumber(parser);
#endif
}

static bool parse_piece(void *user, const char *piece, size_t size) {
    const Parse *parse = user;
    const bool valid = XML_Parse(parse->parser, piece, (int)size, size == 0) == XML_STATUS_OK;
    return !parse->refused &&
           (valid || UNREADABLE(parse->job, "its part '%.200s' is wrong at line %lu: %s",
                                parse->part, current_line(parse->parser),
                                XML_ErrorString(XML_GetErrorCode(parse->parser))));
}

bool package_parse(const Package *package, const char *part, XmlVisitor visitor) {
    Parse parse = {package->job, part, XML_ParserCreate(NULL), .visitor = visitor};
    XML_SetUserData(parse.parser, &parse);
    XML_SetElementHandler(parse.parser, open_element, visitor.close ? close_element : NULL);
    const bool ok = unpack(package, part, parse_piece, &parse);
    XML_ParserFree(parse.parser);
    return ok;
}

const char *xml_attribute(const char *const *attributes, const char *name) {
    for (; *attributes; attributes += 2) {
        if (strcmp(without_prefix(attributes[0]), name) == 0) {
            return attributes[1];
        }
    }
    return NULL;
}

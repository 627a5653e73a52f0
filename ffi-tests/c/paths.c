/* UTF-8 paths name the files that the system's own calls see, whatever its code page. */
#include "check.h"

/* Korean, an umlaut, a space, and a character beyond 16 bits. */
#define FOLDER "\xea\xb8\x88\xed\x98\x95 \xc3\xbc\xf0\x9f\x94\xa7"
#define FILE_NAME "\xe3\x83\x80\xe3\x82\xa4"

#ifdef _WIN32
#include <direct.h>
#define SEPARATOR "\\"
#define MAKE_FOLDER() _wmkdir(L"\xae08\xd615 \xfc\xd83d\xdd27")
#define OPEN(extension, mode) _wfopen(L"\xae08\xd615 \xfc\xd83d\xdd27\\\x30c0\x30a4" extension, L"" mode)
#else
#include <sys/stat.h>
#define SEPARATOR "/"
#define MAKE_FOLDER() mkdir(FOLDER, 0700)
#define OPEN(extension, mode) fopen(FOLDER "/" FILE_NAME extension, mode)
#endif

#define PATH(extension) FOLDER SEPARATOR FILE_NAME extension

static void a_deck_finds_its_include(const dsm_context *context) {
    dsm_mesh *small = sheet(context, 3, 0, 0), *large = sheet(context, 5, 0, 0), *read = NULL;
    OK(dsm_mesh_write(context, small, PATH(".k"), NULL, NULL));
    OK(dsm_mesh_write(context, large, PATH(".k"), NULL, NULL));
    CHECK(begins_with(OPEN(".k", "rb"), "*KEYWORD"));

    FILE *deck = OPEN(".key", "wb");
    CHECK(deck && fputs("*KEYWORD\r\n*INCLUDE\r\n" FILE_NAME ".k\r\n*END\r\n", deck) >= 0 && !fclose(deck));
    OK(dsm_mesh_read(context, PATH(".key"), NULL, &read, NULL));
    CHECK(arrays_of(read).element_count == 16);
    OK(dsm_mesh_draw(context, read, PATH(".png"), NULL, NULL));
    CHECK(begins_with(OPEN(".png", "rb"), "\x89PNG"));
    OK(dsm_mesh_release(read) | dsm_mesh_release(large) | dsm_mesh_release(small));
}

static void a_body_comes_back(const dsm_context *context) {
    const double low[] = {0, 0, 0}, high[] = {2, 3, 4};
    dsm_body *box = NULL, *read = NULL;
    dsm_report *description = NULL;
    OK(dsm_body_box(context, low, high, &box, NULL));
    OK(dsm_body_write(context, box, PATH(".step"), NULL, NULL));
    CHECK(begins_with(OPEN(".step", "rb"), "ISO-10303-21"));
    OK(dsm_body_read(context, FOLDER "/" FILE_NAME ".step", NULL, &read, NULL));
    OK(dsm_body_describe(context, read, NULL, &description));
    NEAR(figure(description, "volume"), 24, 1e-9);
    OK(dsm_report_release(description) | dsm_body_release(read) | dsm_body_release(box));
}

int main(void) {
    dsm_context *context = context_with(2);
    dsm_mesh *mesh = NULL;
    CHECK(MAKE_FOLDER() == 0);
    a_deck_finds_its_include(context);
    a_body_comes_back(context);
    REFUSED(dsm_mesh_read(context, PATH(".stl"), NULL, &mesh, &report), DSM_ERROR_IO, PATH(".stl"));
    REFUSED(dsm_mesh_read(context, "\xb1\xdd\xc7\xfc.k", NULL, &mesh, &report), DSM_ERROR_ARGUMENT, "not UTF-8");
    OK(dsm_context_release(context));
    return 0;
}

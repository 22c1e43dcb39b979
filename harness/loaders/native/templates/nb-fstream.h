/* Comes before a whole program or a search that uses C++'s file streams. The library's own need a
 * file descriptor, so these stand in for them, and open what its fopen would. */
#pragma once

#include <cstdio>
#include <ext/stdio_sync_filebuf.h>
#include <fstream>
#include <optional>

namespace std {

template <class Stream, int nb_usual_mode> class nb_file : public Stream {
    optional<__gnu_cxx::stdio_sync_filebuf<char>> nb_buffer;

  public:
    nb_file() {
    }

    template <class Path> explicit nb_file(const Path &path, ios::openmode mode = {}) {
        open(path, mode);
    }

    void open(const string &path, ios::openmode mode = {}) {
        const bool reads = ((mode ? mode : ios::in) | nb_usual_mode) & ios::in;
        ios::rdbuf(&nb_buffer.emplace(
            fopen(path.c_str(), reads && nb_usual_mode != ios::out ? "r" : "w")));
        if (mode & ios::ate)
            nb_buffer->pubseekoff(0, ios::end);
    }

    bool is_open() const {
        return nb_buffer.has_value();
    }

    void close() {
        const ios::iostate state = ios::rdstate();
        ios::rdbuf(Stream::rdbuf());
        ios::clear(state);
        nb_buffer.reset();
    }

    streambuf *rdbuf() const {
        return ios::rdbuf();
    }
};

typedef nb_file<ifstream, ios::in> nb_ifstream;
typedef nb_file<ofstream, ios::out> nb_ofstream;
typedef nb_file<fstream, 0> nb_fstream;

} // namespace std

#define ifstream nb_ifstream
#define ofstream nb_ofstream
#define fstream nb_fstream

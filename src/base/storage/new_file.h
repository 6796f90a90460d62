#pragma once

#include "base/files.h"

#include <cstdio>
#include <memory>

namespace shadelab {

/// A file that this process has just made. It is removed again unless keep() or replace() is called. All
/// members throw std::system_error.
class NewFile {
public:
    /// Makes it in one atomic step, and fails if the name is taken. Without `permissions` it has the usual
    /// ones.
    NewFile(fs::path path, std::optional<fs::perms> permissions);
    NewFile(const NewFile&) = delete;
    NewFile& operator=(const NewFile&) = delete;
    ~NewFile();

    /// Takes the permissions of another file, and its owner and group as far as the user may give them.
    void takeAccessOf(const fs::path& other);

    /// Writes all its content, and closes it.
    void write(std::string_view bytes);

    void keep() { path_.clear(); }
    /// Puts it in the place of `target` in one atomic step.
    void replace(const fs::path& target);

private:
    struct Closer {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };

    fs::path path_;
    std::unique_ptr<std::FILE, Closer> file_;
};

} // namespace shadelab

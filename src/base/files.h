#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace shadelab {

namespace fs = std::filesystem;

/// Paths and text meet in UTF-8 on every platform.
fs::path toPath(std::string_view utf8);
std::string toString(const fs::path& path);

/// Without its "." and ".." parts, unless a link on the way makes that another file.
fs::path tidied(const fs::path& path);

/// The way from `folder` to `path`, with forward slashes.
std::string pathFrom(const fs::path& folder, const fs::path& path);

/// ".png" for "A.PNG".
std::string lowerExtension(const fs::path& path);

/// Throws InputError, naming the cause, unless `path` is an ordinary file: reading a pipe or a device
/// might never end.
void requireRegularFile(const fs::path& path);

/// An ordinary file, read a piece at a time. Throws InputError if it cannot be read or is over `mostBytes`.
class InputFile {
public:
    InputFile(const fs::path& path, uint64_t mostBytes);

    /// Of what it held when it was opened.
    uint64_t bytesLeft() const { return bytesLeft_; }
    /// Appends up to `count` more bytes.
    void read(uint64_t count, std::string& bytes);

private:
    fs::path path_;
    std::ifstream stream_;
    uint64_t bytesLeft_ = 0;
};

/// The whole of an ordinary file. Throws InputError if it cannot be read or is over `mostBytes`.
std::string readFile(const fs::path& path, uint64_t mostBytes);

/// Writes the file whole or not at all. Throws InputError.
void writeFile(const fs::path& path, std::string_view bytes);

/// Like writeFile, to the first of "STEM-001.EXT", "STEM-002.EXT"... that does not exist. Returns it.
fs::path writeNumberedFile(const fs::path& folder, std::string_view stem, std::string_view extension,
                           std::string_view bytes);

/// The running program's file.
fs::path executablePath();

} // namespace shadelab

#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

namespace fs = std::filesystem;

/// Paths and text meet in UTF-8 on every platform.
fs::path toPath(std::string_view utf8);
std::string toString(const fs::path& path);

/// Without its "." and ".." parts, unless a link on the way makes that another file.
fs::path tidied(const fs::path& path);

/// The relative path from `folder` to `path`, with forward slashes.
std::string pathFrom(const fs::path& folder, const fs::path& path);

/// ".png" for "A.PNG".
std::string lowerExtension(const fs::path& path);

// These two, and readFile(), follow a path into a ZIP archive too.

/// True for a folder as well.
bool fileExists(const fs::path& path);
/// In the order of their names; empty if it is no folder.
std::vector<fs::path> filesIn(const fs::path& folder);

/// Throws InputError, naming the cause, unless `path` is an ordinary file: reading a pipe or a device
/// might never end.
void requireRegularFile(const fs::path& path);

/// What a file is to shadelab. A scene or a screenshot that was opened may be saved again as the same; any
/// other file that was read is never written over.
enum class FileRole {
    Data, ///< A model, a map, a plot: anything that is none of the others.
    Scene,
    Screenshot,
    Private, ///< Preferences and recovery copies, which only their owner may read.
};

/// An ordinary file, read a piece at a time. Throws InputError if it cannot be read or is over `mostBytes`.
class InputFile {
public:
    /// Every read begins here, and is noted in the record of inputs.
    InputFile(const fs::path& path, uint64_t mostBytes, FileRole role = FileRole::Data);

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
std::string readFile(const fs::path& path, uint64_t mostBytes, FileRole role = FileRole::Data);

/// Throws InputError if writeFile() would refuse: the path is an input, is read-only, or has no folder.
void requireWritable(const fs::path& path, FileRole role = FileRole::Data);

/// Writes the file whole or not at all. A file that it replaces keeps its permissions. Throws InputError.
void writeFile(const fs::path& path, std::string_view bytes, FileRole role = FileRole::Data);

/// Read and write, for the owner alone.
constexpr fs::perms kOwnerOnly = fs::perms::owner_read | fs::perms::owner_write;

/// Like writeFile, to the first of "STEM-001.EXT", "STEM-002.EXT"... that does not exist. Returns it.
fs::path writeNumberedFile(const fs::path& folder, std::string_view stem, std::string_view extension,
                           std::string_view bytes, std::optional<fs::perms> permissions = std::nullopt);

/// It changes whenever the file is written. A missing file has a stamp of its own.
struct FileStamp {
    int64_t time = 0;
    uint64_t size = 0;

    bool operator==(const FileStamp&) const = default;
};

FileStamp stampOf(const fs::path& path);

/// The running program's file.
fs::path executablePath();

} // namespace shadelab

#include "base/storage/new_file.h"

#include <cerrno>
#include <fcntl.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace shadelab {
namespace {

void checkErrno(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category());
    }
}

#ifdef _WIN32

// There a file's access follows its folder's.

std::FILE* createExclusively(const fs::path& path, std::optional<fs::perms> /*permissions*/) {
    const int descriptor =
        _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
    return descriptor < 0 ? nullptr : _fdopen(descriptor, "wb");
}

void copyAccess(const fs::path& /*from*/, std::FILE* /*to*/) {}

/// A file cannot be replaced while it is open. A virus scanner or a preview holds one for a moment.
void moveOver(const fs::path& from, const fs::path& to) {
    constexpr int kTries = 40;
    constexpr DWORD kPauseMs = 50;
    for (int tried = 1; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == FALSE; ++tried) {
        const DWORD error = GetLastError();
        if (error != ERROR_SHARING_VIOLATION && error != ERROR_ACCESS_DENIED) {
            throw std::system_error(static_cast<int>(error), std::system_category());
        }
        if (tried == kTries) {
            throw std::system_error(std::make_error_code(std::errc::device_or_resource_busy));
        }
        Sleep(kPauseMs);
    }
}

#else

std::FILE* createExclusively(const fs::path& path, std::optional<fs::perms> permissions) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                                permissions ? static_cast<mode_t>(*permissions) : 0666);
    return descriptor < 0 ? nullptr : fdopen(descriptor, "wb");
}

/// Where a file has such a list, its group's bits are only the most that the list may grant.
void copyAccessList([[maybe_unused]] const fs::path& from, [[maybe_unused]] int to) {
#ifdef __linux__
    constexpr const char* kName = "system.posix_acl_access";
    std::string list(1 << 16, '\0');
    const ssize_t length = getxattr(from.c_str(), kName, list.data(), list.size());
    length > 0 ? fsetxattr(to, kName, list.data(), length, 0) : fremovexattr(to, kName);
#endif
}

void copyAccess(const fs::path& from, std::FILE* to) {
    struct stat original {};
    checkErrno(stat(from.c_str(), &original) == 0);
    const int descriptor = fileno(to);
    const bool keepsGroup = fchown(descriptor, original.st_uid, original.st_gid) == 0 ||
                            fchown(descriptor, static_cast<uid_t>(-1), original.st_gid) == 0;
    copyAccessList(from, descriptor);
    // Another group gets no more than everyone had. A file system without permissions fails here, harmlessly.
    const mode_t mode = original.st_mode;
    fchmod(descriptor, keepsGroup ? mode & 0777 : (mode & 0707) | (mode & 07) << 3);
}

void moveOver(const fs::path& from, const fs::path& to) {
    fs::rename(from, to);
}

#endif

} // namespace

NewFile::NewFile(fs::path path, std::optional<fs::perms> permissions)
    : path_(std::move(path)), file_(createExclusively(path_, permissions)) {
    checkErrno(file_ != nullptr);
}

NewFile::~NewFile() {
    file_.reset();
    std::error_code ignored;
    fs::remove(path_, ignored);
}

void NewFile::takeAccessOf(const fs::path& other) {
    copyAccess(other, file_.get());
}

void NewFile::write(std::string_view bytes) {
    checkErrno(bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file_.get()) == 1);
    checkErrno(std::fclose(file_.release()) == 0);
}

void NewFile::replace(const fs::path& target) {
    moveOver(path_, target);
    keep();
}

} // namespace shadelab

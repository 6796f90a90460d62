#pragma once

#include "base/files.h"

namespace shadelab {

/// While it lives, any other process that locks the same folder waits. It holds nothing where the folder is
/// missing, or its file system has no locks.
class FolderLock {
public:
    explicit FolderLock(const fs::path& folder);
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock();

private:
#ifdef _WIN32
    void* handle_;
#else
    int descriptor_;
#endif
};

} // namespace shadelab

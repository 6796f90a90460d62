#pragma once

#include "base/files.h"

/// Each writes its files into `folder`, and the same files every time.
namespace shadelab::generate {

void meshes(const fs::path& folder);
void patches(const fs::path& folder);
void gyroscope(const fs::path& folder);
void lobes(const fs::path& folder);
void stages(const fs::path& folder);
/// Its model and its scene, in two folders of `assets`.
void atrium(const fs::path& assets);
void textures(const fs::path& folder);
void pictures(const fs::path& folder);
void environments(const fs::path& folder);

} // namespace shadelab::generate

#pragma once

#include <cstdint>

/// What shadelab refuses, before allocating. docs/formats.md lists the same figures for users.
namespace shadelab::limits {

/// A limit that grows with a file's size, so that a large scan opens and a small file cannot claim gigabytes.
struct Allowance {
    uint64_t base;
    uint64_t perByte;

    constexpr uint64_t forStored(uint64_t bytes) const { return base + perByte * bytes; }
};

constexpr Allowance kGltfMemory{128ULL << 20, 1024};
constexpr Allowance kImageMemory{1536ULL << 20, 256}; // All the images of a load, and the copies made of them
// An archive's files besides images. Text packs to a fifth.
constexpr Allowance kUnpackedModel{128ULL << 20, 64};
// What assimp may take for one file.
constexpr Allowance kImportMemory{1ULL << 30, 512};
constexpr uint64_t kImportSeconds = 8;
constexpr uint64_t kImportSecondsPerMiB = 1;

constexpr uint64_t kModelBytes = 4ULL << 30;
constexpr uint64_t kUnpackedBytes = 2ULL << 30; // All that is read from one archive
constexpr uint64_t kTextBytes = 64ULL << 20;    // MTL, scene and shader files
constexpr uint64_t kImageBytes = 1ULL << 30;
constexpr uint64_t kImagePixels = 16384ULL * 16384;
constexpr uint64_t kTriangles = 100'000'000;
constexpr uint64_t kPlacedTriangles = 1'000'000'000; // With each instance counted
constexpr uint64_t kEmittingTriangles = 30'000'000;
constexpr uint64_t kSubdividedTriangles = 30'000'000;
constexpr uint64_t kPatchedTriangles = 5'000'000;
constexpr uint64_t kFreeFormCells = 15'000'000;
constexpr uint64_t kFreeFormSteps = 5'000'000'000; // Control points blended, in elements of high degree
constexpr uint64_t kRepeatedTrimControls = 2'000'000;
constexpr uint64_t kSolidFacets = 1'000'000;
constexpr uint64_t kSolidNodes = 1000;        // In one tree
constexpr uint64_t kSolidSteps = 400'000'000; // Times that a piece of a facet is tested against something
constexpr uint64_t kTrianglesWithoutTree = 10'000;
constexpr uint64_t kBspTriangles = 100'000;
constexpr uint64_t kTreeTriangles = 2'000'000;
constexpr uint64_t kTreeSteps = 500'000'000; // Times that a triangle is tested against a cell or a plane
constexpr uint64_t kTreeEntries = 50'000'000;
constexpr uint64_t kBspFragments = 2'000'000;
constexpr uint64_t kBrdfBytes = 1ULL << 20;
constexpr uint64_t kUserShaderBytes = 256ULL << 10;
constexpr uint64_t kShaderOperations = 100'000; // Of a .brdf file
constexpr uint64_t kCombinations = 10'000;      // Of --vary
constexpr int kOutputSide = 16384;
constexpr uint64_t kOutputPixels = 8192ULL * 8192;
constexpr uint64_t kShadowTexels = 8192ULL * 8192 * 6;
constexpr int kSceneDepth = 256;
constexpr uint64_t kSceneNodes = 1'000'000;
constexpr uint64_t kSceneParts = 4'000'000; // Named parts, with each instance counted
constexpr uint64_t kBatches = 250'000;      // Instances that are drawn together count once

} // namespace shadelab::limits

#pragma once

#include "measure/reference.h"

// Footage is the pictures of JudgedFrames: one, or several pairs.

namespace shadelab {

using Footage = std::vector<Image>;

struct MeasuredError {
    double flip = 0; ///< It and the next two are means over the frames.
    double rmse = 0;
    std::optional<double> noise; ///< The reference's.
    int samples = 0;             ///< The reference's fewest.
    bool isResolved = true;      ///< The noise is no more than a fifth of `flip`.
    bool isTimeUp = false;       ///< It is not, because the truth's time ran out.
    /// Against half of the reference's samples. A difference that holds there too is not the noise's doing.
    std::optional<double> flipOfHalf;

    // Only in motion.
    std::vector<double> flipAlong; ///< At each place.
    /// How much more the picture changes from one frame to the next than the reference does: the root of the
    /// mean square, in displayed values from 0 to 1.
    std::optional<double> flicker;
    double flickerNoise = 0; ///< The same for half of the reference's samples.
};

/// A reference for each frame, within `seconds` in all, as drawReference() draws it for all the footage. The
/// two of a pair take the same samples, so that most of their noise cancels in their difference.
std::vector<Reference> drawReferences(OfflineRenderer& renderer, std::span<const Shot> shots,
                                      std::span<const Footage* const> footage, double seconds,
                                      double margin = 1);

/// Throws InputError if their sizes differ.
MeasuredError errorOf(const Footage& footage, std::span<const Reference> references,
                      const Settings& ofReference);

} // namespace shadelab

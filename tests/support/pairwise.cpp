#include "tests/support/pairwise.h"

#include <numeric>
#include <random>

namespace shadelab::test {
namespace {

/// The greedy method of Cohen et al. 1997, "The AETG System". Levels are numbered through all the factors.
class PairCoverer {
public:
    PairCoverer(const std::vector<size_t>& levelCounts, unsigned seed) : random_(seed) {
        for (size_t factor = 0; factor < levelCounts.size(); ++factor) {
            firsts_.push_back(factorOf_.size());
            factorOf_.insert(factorOf_.end(), levelCounts[factor], factor);
        }
        firsts_.push_back(factorOf_.size());
        hasMet_.resize(factorOf_.size() * factorOf_.size());
    }

    std::vector<std::vector<size_t>> run() {
        std::vector<std::vector<size_t>> cases;
        for (size_t a = 0; a < factorOf_.size(); ++a) {
            for (size_t b = firsts_[factorOf_[a] + 1]; b < factorOf_.size(); ++b) {
                if (met(a, b) == 0) {
                    cases.push_back(caseWith(a, b));
                }
            }
        }
        return cases;
    }

private:
    char& met(size_t a, size_t b) { return hasMet_[a * factorOf_.size() + b]; }

    size_t bestLevel(size_t factor, const std::vector<size_t>& chosen) {
        size_t best = firsts_[factor];
        size_t most = 0;
        for (size_t level = firsts_[factor]; level < firsts_[factor + 1]; ++level) {
            size_t fresh = 0;
            for (const size_t other : chosen) {
                fresh += met(level, other) == 0 ? 1 : 0;
            }
            if (fresh > most) {
                most = fresh;
                best = level;
            }
        }
        return best;
    }

    std::vector<size_t> caseWith(size_t a, size_t b) {
        // Not std::shuffle, whose order differs between standard libraries.
        std::vector<size_t> factors(firsts_.size() - 1);
        std::iota(factors.begin(), factors.end(), 0);
        for (size_t i = factors.size() - 1; i > 0; --i) {
            std::swap(factors[i], factors[random_() % (i + 1)]);
        }
        std::vector<size_t> chosen = {a, b};
        for (const size_t factor : factors) {
            if (factor != factorOf_[a] && factor != factorOf_[b]) {
                chosen.push_back(bestLevel(factor, chosen));
            }
        }
        std::vector<size_t> levels(factors.size());
        for (const size_t level : chosen) {
            levels[factorOf_[level]] = level - firsts_[factorOf_[level]];
            for (const size_t other : chosen) {
                met(level, other) = 1;
            }
        }
        return levels;
    }

    std::mt19937 random_;
    std::vector<size_t> firsts_;
    std::vector<size_t> factorOf_;
    std::vector<char> hasMet_;
};

} // namespace

std::vector<std::vector<size_t>> pairwiseCases(const std::vector<size_t>& levelCounts, unsigned seed) {
    return PairCoverer(levelCounts, seed).run();
}

} // namespace shadelab::test

/* Flat entry points over edlib, WFA2, ksw2, parasail and SSW. Each returns a score and frees its result. */
#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>

#include <edlib.h>
#include <ksw2.h>
#include <parasail.h>
#include <ssw.h>
#include <utils/commons.h>
#include <wavefront/wfa.h>

typedef struct {
    int open, extend;
    bool has_long_gaps;
    int long_open, long_extend;
} GapPenalties;

/* A cutoff of -1 is none, and a distance of -1 is beyond the cutoff. */
int shim_edlib(const char *a, int n, const char *b, int m, int cutoff, bool infix, bool path) {
    EdlibAlignConfig config = edlibNewAlignConfig(cutoff, infix ? EDLIB_MODE_HW : EDLIB_MODE_NW,
                                                  path ? EDLIB_TASK_PATH : EDLIB_TASK_DISTANCE, NULL, 0);
    EdlibAlignResult result = edlibAlign(a, n, b, m, config);
    assert(result.status == EDLIB_STATUS_OK);
    int distance = result.editDistance;
    edlibFreeAlignResult(result);
    return distance;
}

/* Global and exact: no band, no Z-drop and no end bonus. The flag spares it the search for the best cell of all. */
int shim_ksw2(const uint8_t *a, int n, const uint8_t *b, int m, const int8_t *matrix, int8_t letters,
              const GapPenalties *gaps) {
    const int band = -1, drop = -1, bonus = 0, flag = KSW_EZ_APPROX_MAX;
    ksw_extz_t result = {0};
    if (gaps->has_long_gaps)
        ksw_extd2_sse(NULL, m, b, n, a, letters, matrix, gaps->open, gaps->extend, gaps->long_open, gaps->long_extend,
                      band, drop, bonus, flag, &result);
    else
        ksw_extz2_sse(NULL, m, b, n, a, letters, matrix, gaps->open, gaps->extend, band, drop, bonus, flag, &result);
    assert(result.n_cigar > 0);
    free(result.cigar);
    return result.score;
}

/* A match is free. `gaps` is NULL for edit distance. */
wavefront_aligner_t *shim_wfa_new(int mismatch, const GapPenalties *gaps, bool path, bool ultralow) {
    wavefront_aligner_attr_t attr = wavefront_aligner_attr_default;
    if (!gaps) {
        attr.distance_metric = edit;
    } else if (gaps->has_long_gaps) {
        attr.distance_metric = gap_affine_2p;
        attr.affine2p_penalties =
            (affine2p_penalties_t){0, mismatch, gaps->open, gaps->extend, gaps->long_open, gaps->long_extend};
    } else {
        attr.distance_metric = gap_affine;
        attr.affine_penalties = (affine_penalties_t){0, mismatch, gaps->open, gaps->extend};
    }
    attr.alignment_scope = path ? compute_alignment : compute_score;
    attr.memory_mode = ultralow ? wavefront_memory_ultralow : wavefront_memory_high;
    attr.heuristic.strategy = wf_heuristic_none;
    attr.system.max_num_threads = 1;
    return wavefront_aligner_new(&attr);
}

int shim_wfa(wavefront_aligner_t *wfa, const char *a, int n, const char *b, int m) {
    int status = wavefront_align(wfa, a, n, b, m);
    assert(status == 0);
    return wfa->cigar->score;
}

int shim_parasail(parasail_pfunction_t *align, const parasail_profile_t *profile, const char *b, int m,
                  int open, int extend) {
    parasail_result_t *result = align(profile, b, m, open, extend);
    assert(result && !parasail_result_is_saturated(result));
    if (parasail_result_is_trace(result))
        parasail_cigar_free(parasail_result_get_cigar(result, profile->s1, profile->s1Len, b, m, profile->matrix));
    int score = result->score;
    parasail_result_free(result);
    return score;
}

int shim_ssw(const s_profile *profile, const int8_t *b, int m, int open, int extend) {
    s_align *result = ssw_align(profile, b, m, open, extend, 0, 0, 0, 15);
    assert(result);
    int score = result->score1;
    align_destroy(result);
    return score;
}

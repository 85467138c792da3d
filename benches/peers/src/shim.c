/* Flat entry points over edlib, WFA2, parasail and SSW. Each returns a score and frees its result. */
#include <assert.h>
#include <stdbool.h>

#include <edlib.h>
#include <parasail.h>
#include <ssw.h>
#include <utils/commons.h>
#include <wavefront/wfa.h>

int shim_edlib(const char *a, int n, const char *b, int m, bool infix, bool path) {
    EdlibAlignConfig config = edlibNewAlignConfig(-1, infix ? EDLIB_MODE_HW : EDLIB_MODE_NW,
                                                  path ? EDLIB_TASK_PATH : EDLIB_TASK_DISTANCE, NULL, 0);
    EdlibAlignResult result = edlibAlign(a, n, b, m, config);
    assert(result.status == EDLIB_STATUS_OK);
    int distance = result.editDistance;
    edlibFreeAlignResult(result);
    return distance;
}

/* `penalties` is {match, mismatch, open, extend}, or NULL for edit distance. */
wavefront_aligner_t *shim_wfa_new(const int *penalties, bool path, bool ultralow) {
    wavefront_aligner_attr_t attr = wavefront_aligner_attr_default;
    attr.distance_metric = penalties ? gap_affine : edit;
    if (penalties)
        attr.affine_penalties = (affine_penalties_t){penalties[0], penalties[1], penalties[2], penalties[3]};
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

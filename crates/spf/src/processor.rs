//! Instructions that not every processor has. They change how long the work takes, and never its result.

/// Runs a copy of `work` that is compiled for AVX2, if the processor has that. Only what is inlined into it gains.
#[inline(always)]
pub fn with_best_instructions<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = pulp::x86::V3::try_new() {
        return avx2.vectorize(work);
    }
    work()
}

/// Asks for `items` to be brought into the cache, and does not wait for them.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T]) {
    const CACHE_LINE: usize = 64;
    let Some(sse) = pulp::core_arch::x86::Sse::try_new() else { return };
    let (mut line, end) = (items.as_ptr().cast::<i8>(), items.as_ptr_range().end.cast());
    while line < end {
        sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(line);
        line = line.wrapping_add(CACHE_LINE);
    }
}

/// Stable Rust has no such instruction for other processors.
#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn prefetch<T>(_: &[T]) {}

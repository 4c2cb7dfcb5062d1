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

/// Asks for some items to be brought into the cache, and does not wait for them. They need not exist.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn prefetch<T>(all: &[T], start: usize, count: usize) {
    const TWO_LINES: usize = 128;
    /// A giant record would push everything else out.
    const MOST_BYTES: usize = 4096;
    let Some(sse) = pulp::core_arch::x86::Sse::try_new() else { return };
    let first = all.as_ptr().wrapping_add(start).cast::<i8>();
    let (mut at, bytes) = (0, count.wrapping_mul(size_of::<T>()).min(MOST_BYTES));
    while at < bytes {
        sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(first.wrapping_add(at));
        sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(first.wrapping_add(at + TWO_LINES / 2));
        at += TWO_LINES;
    }
}

/// Stable Rust has no such instruction for other processors.
#[cfg(not(target_arch = "x86_64"))]
pub fn prefetch<T>(_: &[T], _: usize, _: usize) {}

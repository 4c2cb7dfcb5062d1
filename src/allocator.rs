//! Puts the memory of a large model into huge pages, which Linux gives only to those who ask.
//!
//! Each small page costs a fault, and a model of 100 MB needs about 30,000 of them. docs/performance.md has the gain.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ops::Range;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use dlmalloc::Dlmalloc;
use loadcheck_input::HUGE_PAGE;

const PAGE: usize = 4096;

/// Smaller blocks are too many to share one lock. Larger ones would leave holes, since the pool gives nothing back.
const POOLED_SIZES: Range<usize> = 2048..1 << 20;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new();

/// Opens the pool once a model is large enough to gain from it.
pub fn expect_model(bytes: usize) {
    // Only what is used of the pool takes memory.
    const SMALLEST_POOL: usize = 128 << 20;
    if bytes >= 4 * HUGE_PAGE && !is_address_space_limited() {
        ALLOCATOR.open(bytes.saturating_mul(2).max(SMALLEST_POOL));
    }
}

/// Under `ulimit -v` or `-d`, the unused part of the pool would count against the limit.
fn is_address_space_limited() -> bool {
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().any(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: It only writes to `limit`. If it fails, the 0 stays.
        unsafe { libc::getrlimit(resource, &mut limit) };
        limit.rlim_cur != libc::RLIM_INFINITY
    })
}

/// The system's allocator takes whatever the pool does not, also when that is closed, full or busy.
struct Allocator {
    pool: Mutex<Dlmalloc<Region>>,
    addresses: OnceLock<Range<usize>>,
    /// The address up to which the pool's pages have been provided.
    provided: AtomicUsize,
}

/// The pool's memory, until the pool asks for it.
struct Region(Cell<(*mut u8, usize)>);

// SAFETY: Nothing else points into the region, and it belongs to no thread.
unsafe impl Send for Region {}

// SAFETY: The region is given once, and is never freed or moved.
unsafe impl dlmalloc::Allocator for Region {
    fn alloc(&self, size: usize) -> (*mut u8, usize, u32) {
        const NEVER_RELEASED: u32 = 1;
        let (start, length) = self.0.replace((null_mut(), 0));
        if size <= length { (start, length, NEVER_RELEASED) } else { (null_mut(), 0, 0) }
    }

    fn remap(&self, _: *mut u8, _: usize, _: usize, _: bool) -> *mut u8 {
        null_mut()
    }

    fn free_part(&self, _: *mut u8, _: usize, _: usize) -> bool {
        false
    }

    fn free(&self, _: *mut u8, _: usize) -> bool {
        false
    }

    fn can_release_part(&self, _: u32) -> bool {
        false
    }

    fn allocates_zeros(&self) -> bool {
        false
    }

    fn page_size(&self) -> usize {
        PAGE
    }
}

impl Allocator {
    const fn new() -> Self {
        let pool = Dlmalloc::new_with_allocator(Region(Cell::new((null_mut(), 0))));
        Self { pool: Mutex::new(pool), addresses: OnceLock::new(), provided: AtomicUsize::new(0) }
    }

    /// Only the first call counts. If the system refuses so much, the pool stays empty.
    fn open(&self, size: usize) {
        let Ok(layout) = Layout::from_size_align(size.max(2 * HUGE_PAGE) / PAGE * PAGE, PAGE) else { return };
        self.addresses.get_or_init(|| {
            // SAFETY: The size is not 0.
            let start = unsafe { System.alloc(layout) };
            if start.is_null() {
                return 0..0;
            }
            // The pool writes a mark at its very end, which is not worth a huge page.
            ask_for_huge_pages(start, layout.size() - HUGE_PAGE);
            self.pool().allocator().0.set((start, layout.size()));
            start.addr()..start.addr() + layout.size()
        });
    }

    fn pool(&self) -> MutexGuard<'_, Dlmalloc<Region>> {
        self.pool.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    fn is_in_pool(&self, block: *mut u8, size: usize) -> bool {
        self.suits_pool(size)
            && self.addresses.get().is_some_and(|addresses| addresses.contains(&block.addr()))
    }

    #[inline]
    fn suits_pool(&self, size: usize) -> bool {
        POOLED_SIZES.contains(&size) && self.addresses.get().is_some()
    }

    /// Null if the pool is full or busy.
    #[inline(never)]
    fn take_from_pool(&self, layout: Layout) -> *mut u8 {
        // Waiting pays only for a block that would take many small pages.
        const WORTH_WAITING: usize = 4 * PAGE;
        let pool = if layout.size() >= WORTH_WAITING { Some(self.pool()) } else { self.pool.try_lock().ok() };
        // SAFETY: A layout's alignment is a power of two.
        let block = pool.map_or(null_mut(), |mut pool| unsafe { pool.malloc(layout.size(), layout.align()) });
        self.provide_beyond(block.wrapping_add(layout.size()));
        block
    }

    /// Has the next huge page cleared before the pool reaches it, which would keep every other thread waiting for the lock.
    fn provide_beyond(&self, end: *mut u8) {
        const MARGIN: usize = HUGE_PAGE / 8;
        let wanted = (end.addr() + MARGIN).next_multiple_of(HUGE_PAGE);
        if self.provided.load(Ordering::Relaxed) < wanted
            && self.addresses.get().is_some_and(|pool| pool.start + HUGE_PAGE <= wanted && wanted < pool.end)
            && self.provided.fetch_max(wanted, Ordering::Relaxed) < wanted
        {
            // SAFETY: The pages are the pool's, and this changes the content of none. An older kernel refuses it.
            unsafe {
                libc::madvise(end.with_addr(wanted - HUGE_PAGE).cast(), HUGE_PAGE, libc::MADV_POPULATE_WRITE)
            };
        }
    }

    /// A large block starts where a huge page does, or its first pages would be small ones.
    ///
    /// # Safety
    /// The size must not be 0.
    #[inline]
    unsafe fn of_system(&self, layout: Layout) -> *mut u8 {
        if layout.size() < HUGE_PAGE || self.addresses.get().is_none() {
            // SAFETY: The size is not 0.
            return unsafe { System.alloc(layout) };
        }
        let mut block = null_mut();
        // SAFETY: It only writes to `block`, which stays null if it fails. `System` is the C library's allocator here,
        // whose `free` and `realloc` take such a block as any other.
        unsafe { libc::posix_memalign(&mut block, layout.align().max(HUGE_PAGE), layout.size()) };
        block.cast()
    }

    /// For a block of the system's.
    #[inline]
    fn advised(&self, block: *mut u8, size: usize) -> *mut u8 {
        if size >= HUGE_PAGE && !block.is_null() && self.addresses.get().is_some() {
            ask_for_huge_pages(block, size);
        }
        block
    }
}

/// A refusal leaves small pages, which work as well.
#[cold]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    let before = block.addr() % PAGE;
    // SAFETY: This advice changes neither the content of any page nor the rights to it.
    unsafe { libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE) };
}

// SAFETY: Each block goes back to the allocator that it came from, with the layout that it has there. A block in the
// pool always has one of the pooled sizes, and no block of the system's lies within the pool's addresses.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let pooled = if self.suits_pool(layout.size()) { self.take_from_pool(layout) } else { null_mut() };
        // SAFETY: The caller's promises are passed on.
        if pooled.is_null() { self.advised(unsafe { self.of_system(layout) }, layout.size()) } else { pooled }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let pooled = if self.suits_pool(layout.size()) { self.take_from_pool(layout) } else { null_mut() };
        if pooled.is_null() {
            // SAFETY: The caller's promises are passed on.
            return self.advised(unsafe { System.alloc_zeroed(layout) }, layout.size());
        }
        // SAFETY: The block has that size.
        unsafe { pooled.write_bytes(0, layout.size()) };
        pooled
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller gives a block of this allocator, with its layout.
        unsafe {
            match self.is_in_pool(block, layout.size()) {
                true => self.pool().free(block, layout.size(), layout.align()),
                false => System.dealloc(block, layout),
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller gives a block of this allocator with its layout, and a size that suits the alignment.
        // A block that fails to change its size stays as it was.
        unsafe {
            match (self.is_in_pool(block, layout.size()), self.suits_pool(size)) {
                (false, false) => return self.advised(System.realloc(block, layout, size), size),
                (true, true) => {
                    let resized = self.pool().realloc(block, layout.size(), layout.align(), size);
                    if !resized.is_null() {
                        return resized;
                    }
                }
                _ => {}
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn opened() -> Allocator {
        let allocator = Allocator::new();
        allocator.open(2 * HUGE_PAGE);
        allocator
    }

    fn layout(size: usize, align: usize) -> Layout {
        Layout::from_size_align(size, align).unwrap()
    }

    unsafe fn holds_only(block: *mut u8, size: usize, byte: u8) -> bool {
        unsafe { std::slice::from_raw_parts(block, size) == vec![byte; size] }
    }

    /// Takes a block through sizes on both sides of each limit.
    fn resize_in_turn(allocator: &Allocator, align: usize, byte: u8) {
        let (mut size, mut block) = (1, unsafe { allocator.alloc(layout(1, align)) });
        for next in
            [2047, 2048, 90_000, POOLED_SIZES.end - 1, POOLED_SIZES.end, 3 * HUGE_PAGE, 50_000, 3000, 8]
        {
            unsafe {
                block.write_bytes(byte, size);
                block = allocator.realloc(block, layout(size, align), next);
                assert!(
                    block.addr() % align == 0 && holds_only(block, size.min(next), byte),
                    "{size} to {next}"
                );
            }
            size = next;
        }
        unsafe { allocator.dealloc(block, layout(size, align)) };
    }

    #[test]
    fn a_block_keeps_its_content_and_alignment_at_any_size_on_any_thread() {
        let allocator = &opened();
        std::thread::scope(|scope| {
            for (align, byte) in [(1, 1), (8, 2), (64, 3), (PAGE, 4)] {
                scope.spawn(move || (0..10).for_each(|_| resize_in_turn(allocator, align, byte)));
            }
        });
    }

    #[test]
    fn the_system_takes_over_from_a_full_pool_and_freed_blocks_come_back_cleared() {
        let (allocator, layout) = (opened(), layout(200_000, 8));
        for _ in 0..2 {
            let blocks = Vec::from_iter((0..30).map(|_| unsafe { allocator.alloc_zeroed(layout) }));
            assert_eq!(
                blocks.iter().filter(|&&block| allocator.is_in_pool(block, layout.size())).count(),
                20
            );
            for block in blocks {
                unsafe {
                    assert!(holds_only(block, layout.size(), 0));
                    block.write_bytes(7, layout.size());
                    allocator.dealloc(block, layout);
                }
            }
        }
    }

    #[test]
    fn pages_are_provided_ahead_and_no_block_changes() {
        let (allocator, layout) = (Allocator::new(), layout(300_000, 8));
        allocator.open(8 * HUGE_PAGE);
        let blocks = Vec::from_iter((1..=30).map(|byte| unsafe {
            let block = allocator.alloc(layout);
            block.write_bytes(byte, layout.size());
            (block, byte)
        }));
        assert!(allocator.provided.load(Ordering::Relaxed) > blocks[29].0.addr() + layout.size());
        assert!(blocks.iter().all(|&(block, byte)| unsafe { holds_only(block, layout.size(), byte) }));
    }

    #[test]
    fn a_block_from_before_the_pool_moves_into_it() {
        let allocator = Allocator::new();
        unsafe {
            let early = allocator.alloc_zeroed(layout(5000, 8));
            allocator.open(2 * HUGE_PAGE);
            assert!(!allocator.is_in_pool(early, 5000));
            let moved = allocator.realloc(early, layout(5000, 8), 6000);
            assert!(allocator.is_in_pool(moved, 6000) && holds_only(moved, 5000, 0));
            allocator.dealloc(moved, layout(6000, 8));
        }
    }

    #[test]
    fn any_limit_on_the_address_space_keeps_the_pool_closed() {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        unsafe {
            assert_eq!(libc::getrlimit(libc::RLIMIT_AS, &mut limit), 0);
            limit.rlim_cur = limit.rlim_cur.min(libc::RLIM_INFINITY / 2);
            assert_eq!(libc::setrlimit(libc::RLIMIT_AS, &limit), 0);
        }
        expect_model(100 << 20);
        assert!(ALLOCATOR.addresses.get().is_none());
    }

    #[test]
    fn a_pool_that_the_system_refuses_is_done_without() {
        let allocator = Allocator::new();
        allocator.open(isize::MAX as usize - HUGE_PAGE);
        resize_in_turn(&allocator, 8, 5);
    }
}

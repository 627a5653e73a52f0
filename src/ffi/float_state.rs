//! The processor's floating-point mode. A host may have unmasked traps, or set flush-to-zero or
//! another rounding; the kernels need the default.

use std::arch::asm;

/// The control and status registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FloatState([u64; 2]);

impl FloatState {
    /// Runs `work` in this state, and then restores the one before, which `work` gets to see.
    /// `work` must not unwind.
    pub fn around<T>(self, work: impl FnOnce(Self) -> T) -> T {
        /// The compiler assumes the default state, so only a call keeps it from moving arithmetic out.
        #[inline(never)]
        fn apart<T>(work: impl FnOnce() -> T) -> T {
            std::hint::black_box(work)()
        }
        let before = Self::current();
        self.install();
        let result = std::hint::black_box(apart(|| work(before)));
        before.install();
        result
    }
}

/// MXCSR, and the x87 control word, which some math libraries still obey.
#[cfg(target_arch = "x86_64")]
impl FloatState {
    pub const DEFAULT: Self = Self([0x1f80, 0x037f]);

    fn current() -> Self {
        let (mut sse, mut x87) = (0u32, 0u16);
        // SAFETY: the instructions only store to these two variables.
        unsafe {
            asm!("stmxcsr [{}]", "fnstcw [{}]", in(reg) &raw mut sse, in(reg) &raw mut x87, options(nostack))
        };
        Self([sse.into(), x87.into()])
    }

    fn install(self) {
        let (sse, x87) = (self.0[0] as u32, self.0[1] as u16);
        // SAFETY: the values are the default, or came from these registers. Unmasking an x87
        // exception whose flag is up would trap later, so the flags are cleared first.
        unsafe {
            if Self::current().0[1] != self.0[1] {
                asm!("fnclex", "fldcw [{}]", in(reg) &raw const x87, options(nostack));
            }
            asm!("ldmxcsr [{}]", in(reg) &raw const sse, options(nostack));
        }
    }
}

/// FPCR and FPSR.
#[cfg(target_arch = "aarch64")]
impl FloatState {
    pub const DEFAULT: Self = Self([0, 0]);

    fn current() -> Self {
        let (control, status): (u64, u64);
        // SAFETY: the instructions only read two registers.
        unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack)) };
        Self([control, status])
    }

    fn install(self) {
        // SAFETY: the values are the default, or came from these registers.
        unsafe {
            asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.0[0], in(reg) self.0[1], options(nostack))
        };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
compile_error!("the floating-point guard knows only x86-64 and AArch64");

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

/// MXCSR; and the x87 control word with that unit's exception flags above it, since MinGW's math library
/// and some others still compute there.
#[cfg(target_arch = "x86_64")]
impl FloatState {
    pub const DEFAULT: Self = Self([0x1f80, 0x037f]);
    /// The bits of the x87 status word that are about exceptions.
    const X87_FLAGS: u16 = 0x80ff;

    fn current() -> Self {
        let (mut sse, mut control, mut status) = (0u32, 0u16, 0u16);
        // SAFETY: the instructions only store to these three variables.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) &raw mut sse, options(nostack));
            asm!("fnstcw [{}]", "fnstsw [{}]", in(reg) &raw mut control, in(reg) &raw mut status, options(nostack));
        }
        Self([sse.into(), u64::from(status & Self::X87_FLAGS) << 16 | u64::from(control)])
    }

    fn install(self) {
        let sse = self.0[0] as u32;
        // SAFETY: the values are the default, or came from these registers. The x87 flags are loaded
        // together with their masks, since unmasking an exception whose flag is up would trap later.
        unsafe {
            if Self::current().0[1] != self.0[1] {
                let mut environment = [0u16; 14];
                asm!("fnstenv [{}]", in(reg) &raw mut environment, options(nostack));
                environment[0] = self.0[1] as u16;
                environment[2] = environment[2] & !Self::X87_FLAGS | (self.0[1] >> 16) as u16;
                asm!("fldenv [{}]", in(reg) &raw const environment, options(nostack));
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

using System;
using System.Runtime.InteropServices;

namespace Diesmith
{
    /// <summary>
    /// The base of every class that stands for a handle. The object never changes, so threads may share it.
    /// Dispose frees its memory at once; otherwise the finalizer does.
    /// </summary>
    public abstract class Handle : SafeHandle
    {
        // Of a handle that is only borrowed, which lasts until that is disposed.
        private Handle owner;

        internal Handle() : base(IntPtr.Zero, true) { }

        /// <summary>That of the job that made it.</summary>
        public Report Report { get; internal set; }

        /// <inheritdoc/>
        public override bool IsInvalid => handle == IntPtr.Zero;

        /// <summary>Those that the library may call when it uses the handle.</summary>
        internal Callback[] Callbacks { get; set; } = new Callback[0];

        internal abstract int Release(IntPtr value);

        /// <inheritdoc/>
        protected override bool ReleaseHandle() => owner != null || Release(handle) == Native.DSM_OK;

        /// <summary>Makes an empty handle stand for one that this one owns; null for zero.</summary>
        internal T Lend<T>(T empty, IntPtr value) where T : Handle
        {
            Handle borrowed = empty;
            borrowed.owner = this;
            borrowed.Report = Report;
            borrowed.SetHandle(value);
            return value == IntPtr.Zero ? null : empty;
        }
    }

    /// <summary>A report of the C ABI.</summary>
    public sealed class ReportHandle : Handle
    {
        internal ReportHandle() { }

        internal override int Release(IntPtr value) => Native.dsm_report_release(value);
    }

    /// <summary>A buffer of the C ABI.</summary>
    public sealed class BufferHandle : Handle
    {
        internal BufferHandle() { }

        internal override int Release(IntPtr value) => Native.dsm_buffer_release(value);

        internal byte[] TakeBytes()
        {
            using (this)
                return (byte[])Call.Copy<byte>(Native.dsm_buffer_data(this), (int)Native.dsm_buffer_size(this));
        }
    }
}

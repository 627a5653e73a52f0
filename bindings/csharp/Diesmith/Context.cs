using System;
using System.Runtime.InteropServices;

namespace Diesmith
{
    /// <summary>Owns the threads that jobs run on, and joins them when it is disposed. Threads may share it.</summary>
    public sealed class Context : Handle
    {
        // The library keeps its address for as long as any context lives.
        private static readonly dsm_progress_callback Observer = (userData, step, fraction) => Call.Observe(step, fraction);

        internal Context() { }

        /// <summary>The loaded library's release, such as "1.2.0".</summary>
        public static string LibraryVersion => Call.CopyText(Native.dsm_version());

        /// <summary>
        /// Hears a step's name and how far it is, from 0 to 1, on the thread that started the job. Return false
        /// to cancel the job. An exception also stops it, and comes out of that call.
        /// </summary>
        public Func<string, double, bool> Progress { get; set; }

        /// <summary>Hears each warning of a job that succeeded, on the thread that started it.</summary>
        public event Action<Warning> Warned;

        /// <summary>Makes a context and starts its threads.</summary>
        /// <param name="threads">How many work on a job, the calling one included. 0: one for each core.</param>
        /// <param name="memoryLimit">The most bytes that one step may plan to allocate. 0: the machine's memory.</param>
        public static Context Create(int threads = 0, long memoryLimit = 0)
        {
            if (Native.dsm_abi_version() != Native.DSM_ABI_VERSION)
                throw new NotSupportedException(
                    $"the loaded diesmith has ABI version {Native.dsm_abi_version()}, but this program needs {Native.DSM_ABI_VERSION}");
            var options = new dsm_context_options();
            Native.dsm_context_options_init(ref options, (UIntPtr)Marshal.SizeOf<dsm_context_options>());
            options.threads = (UIntPtr)Call.Unsigned(threads, nameof(threads));
            options.memory_limit = Call.Unsigned(memoryLimit, nameof(memoryLimit));
            options.progress = Marshal.GetFunctionPointerForDelegate(Observer);
            int status = Native.dsm_context_create(ref options, out var context, out var report);
            using (var call = new Call(context))
            {
                call.Finish(status, report);
                return call.Take(context);
            }
        }

        /// <summary>Makes the jobs that are running on the context throw soon. Any thread may call it.</summary>
        public void Cancel() => Native.dsm_context_cancel(this);

        internal override int Release(IntPtr value) => Native.dsm_context_release(value);

        internal void Announce(Report report)
        {
            var hear = Warned;
            if (hear != null)
                Array.ForEach(report.GetWarnings(), hear);
        }
    }
}

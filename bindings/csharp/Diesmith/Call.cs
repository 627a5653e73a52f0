using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Diesmith
{
    /// <summary>One call: holds what its arguments point to, checks its status, and wraps its outputs.</summary>
    internal sealed class Call : IDisposable
    {
        private static readonly Encoding Utf8 = new UTF8Encoding(false, true);

        // The innermost job of this thread, which is the one that reports progress on it.
        [ThreadStatic]
        private static Call running;

        private readonly Context context;
        private readonly Call outer = running;
        private readonly Stack<Action> cleanups = new Stack<Action>();
        private readonly HashSet<Callback> callbacks = new HashSet<Callback>();
        private ExceptionDispatchInfo failure;
        private Report report;

        internal Call() { }

        internal Call(Context context)
        {
            this.context = context ?? throw new ArgumentNullException(nameof(context));
            running = this;
        }

        public void Dispose()
        {
            running = outer;
            while (cleanups.Count > 0)
                cleanups.Pop()();
        }

        internal static int Observe(IntPtr step, double fraction)
        {
            var call = running;
            try
            {
                return call?.context.Progress?.Invoke(CopyText(step), fraction) == false ? 1 : 0;
            }
            catch (Exception error)
            {
                call.failure = call.failure ?? ExceptionDispatchInfo.Capture(error);
                return 1;
            }
        }

        // Arguments.

        internal static ulong Unsigned(long value, string name) =>
            value >= 0 ? (ulong)value : throw new ArgumentOutOfRangeException(name, value, "it must not be negative");

        internal static UIntPtr Extent(Array array, int dimension) => (UIntPtr)(array?.GetLength(dimension) ?? 0);

        internal static UIntPtr[] Sizes(int[] sizes, string name) => sizes?.Select(size => (UIntPtr)Unsigned(size, name)).ToArray();

        internal static int Total(IntPtr sizes, UIntPtr count) => CopySizes(sizes, (int)count).Sum();

        /// <summary>How many the options ask for. Wrong ones give 0 here, and then their error in the job itself.</summary>
        internal int Voxels(Graded graded, ref dsm_voxel_options options, int axis)
        {
            var counts = new UIntPtr[3];
            Native.dsm_graded_count_voxels(context, graded, ref options, Pin(counts), out var unused);
            unused.Dispose();
            int layers = Math.Max((int)counts[2] - (int)options.first_layer, 0), wanted = (int)options.layer_count;
            return axis < 2 ? (int)counts[axis] : wanted == 0 ? layers : Math.Min(wanted, layers);
        }

        internal static T[] Exactly<T>(T[] array, string name, int length)
        {
            CheckShape(array ?? throw new ArgumentNullException(name), name, new[] { length });
            return array;
        }

        /// <summary>Keeps the handle from being released until the call ends, even by another thread.</summary>
        internal T Use<T>(T handle, string name) where T : Handle
        {
            bool added = false;
            (handle ?? throw new ArgumentNullException(name)).DangerousAddRef(ref added);
            cleanups.Push(handle.DangerousRelease);
            callbacks.UnionWith(handle.Callbacks);
            return handle;
        }

        internal IntPtr Address(Handle handle) => handle == null ? IntPtr.Zero : Use(handle, "").DangerousGetHandle();

        internal IntPtr Keep(Callback callback)
        {
            if (callback == null)
                return IntPtr.Zero;
            callbacks.Add(callback);
            return Marshal.GetFunctionPointerForDelegate(callback.Target);
        }

        /// <summary>Zero for a null or empty array. Any other must have the shape.</summary>
        internal IntPtr Pin(Array array, string name, params int[] shape)
        {
            if (array == null || array.Length == 0)
                return IntPtr.Zero;
            CheckShape(array, name, shape);
            return Pin(array);
        }

        internal IntPtr Pin(Array array)
        {
            var pin = GCHandle.Alloc(array, GCHandleType.Pinned);
            cleanups.Push(() => pin.Free());
            return pin.AddrOfPinnedObject();
        }

        internal IntPtr PinSizes(int[] sizes, string name, int count) => Pin(Sizes(sizes, name), name, count);

        internal IntPtr Text(string text, string name)
        {
            if (text == null)
                return IntPtr.Zero;
            if (text.IndexOf('\0') >= 0)
                throw new ArgumentException("it has a zero in it", name);
            return Pin(Utf8.GetBytes(text + "\0"));
        }

        internal IntPtr Texts(string[] texts, string name, int count) => Pin(texts?.Select(text => Text(text, name)).ToArray(), name, count);

        internal IntPtr Handles(Handle[] handles, string name, int count) => Pin(handles?.Select(Address).ToArray(), name, count);

        internal IntPtr Structs<T, TNative>(T[] items, string name, int count, Func<T, TNative> convert) where T : class
        {
            if (items == null || items.Length == 0)
                return IntPtr.Zero;
            CheckShape(items, name, new[] { count });
            int size = Marshal.SizeOf<TNative>();
            IntPtr first = Marshal.AllocHGlobal(checked(size * count));
            cleanups.Push(() => Marshal.FreeHGlobal(first));
            for (int i = 0; i < count; i++)
                Marshal.StructureToPtr(convert(items[i] ?? throw new ArgumentNullException($"{name}[{i}]")), first + i * size, false);
            return first;
        }

        private static void CheckShape(Array array, string name, int[] shape)
        {
            int[] found = Enumerable.Range(0, array.Rank).Select(array.GetLength).ToArray();
            if (!found.SequenceEqual(shape))
                throw new ArgumentException($"it must have the shape [{string.Join(", ", shape)}], but has [{string.Join(", ", found)}]", name);
        }

        // Statuses.

        /// <summary>Ends a job.</summary>
        internal Report Finish(int status, ReportHandle made)
        {
            report = new Report(made);
            failure?.Throw();
            if (status != Native.DSM_OK)
            {
                foreach (var callback in callbacks)
                    callback.RethrowFailure();
                throw new DiesmithException(status, report.Message, report);
            }
            context.Announce(report);
            return report;
        }

        /// <summary>Ends a call that has no report.</summary>
        internal static void Check(int status, string function, params object[] arguments)
        {
            if (status != Native.DSM_OK)
                throw new DiesmithException(status, $"{CopyText(Native.dsm_status_text(status))} in {function}({string.Join(", ", arguments)})");
        }

        // Outputs.

        internal T Take<T>(T handle) where T : Handle
        {
            handle.Report = report;
            handle.Callbacks = callbacks.ToArray();
            return handle;
        }

        /// <summary>An empty array for zero.</summary>
        internal static Array Copy<T>(IntPtr first, params int[] shape) where T : struct
        {
            if (first == IntPtr.Zero)
                shape[0] = 0;
            var array = Array.CreateInstance(typeof(T), shape);
            // Marshal copies to flat arrays only.
            int size = Buffer.ByteLength(array);
            var piece = new byte[Math.Min(size, 1 << 16)];
            for (int done = 0, length; done < size; done += length)
            {
                length = Math.Min(piece.Length, size - done);
                Marshal.Copy(first + done, piece, 0, length);
                Buffer.BlockCopy(piece, 0, array, done, length);
            }
            return array;
        }

        internal static T[] CopyEach<T>(IntPtr first, int count, Func<IntPtr, T> convert) =>
            Enumerable.Range(0, first == IntPtr.Zero ? 0 : count).Select(i => convert(Marshal.ReadIntPtr(first, i * IntPtr.Size))).ToArray();

        internal static int[] CopySizes(IntPtr first, int count) => CopyEach(first, count, size => size.ToInt32());

        internal static string CopyText(IntPtr text)
        {
            if (text == IntPtr.Zero)
                return null;
            int length = 0;
            while (Marshal.ReadByte(text, length) != 0)
                length++;
            return Utf8.GetString((byte[])Copy<byte>(text, length));
        }
    }
}

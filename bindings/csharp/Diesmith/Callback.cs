using System;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Threading;

namespace Diesmith
{
    /// <summary>
    /// Gives the values for a point and its parameters. All of a job's threads call it at once. An exception from it
    /// stops the job, and comes out of that call.
    /// </summary>
    public delegate double[] GradedCallback(double[] point, double[] parameters);

    internal sealed class GradedCallbackAdapter : Callback
    {
        internal GradedCallbackAdapter(GradedCallback function)
        {
            Target = new dsm_graded_callback((userData, point, parameters, parameterCount, values, valueCount) => Guarded(() =>
            {
                double[] given = function((double[])Call.Copy<double>(point, 3), (double[])Call.Copy<double>(parameters, (int)parameterCount));
                if (given?.Length != (int)valueCount)
                    throw new InvalidOperationException($"the callback must give {valueCount} values, but gave {given?.Length ?? 0}");
                Marshal.Copy(given, 0, values, given.Length);
            }));
        }
    }

    /// <summary>A function of the host that the library keeps. Its first exception waits here for a job to end.</summary>
    internal abstract class Callback
    {
        private ExceptionDispatchInfo failure;

        /// <summary>What the library calls. This object keeps it from being collected.</summary>
        internal Delegate Target { get; set; }

        internal void RethrowFailure() => Interlocked.Exchange(ref failure, null)?.Throw();

        protected int Guarded(Action work)
        {
            try
            {
                work();
                return 0;
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                return 1;
            }
        }
    }
}

using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace Diesmith
{
    /// <summary>A spot in the model to highlight.</summary>
    public sealed class Place
    {
        internal Place(dsm_place c)
        {
            Point = (double[])c.point.Clone();
            NodeId = c.node_id;
            ElementId = c.element_id;
            FaceId = c.face_id;
        }

        /// <summary>x, y and z.</summary>
        public double[] Point { get; }

        /// <summary>The node there, or 0.</summary>
        public long NodeId { get; }

        /// <summary>The element there, or 0.</summary>
        public long ElementId { get; }

        /// <summary>The face of a body that it lies on, or 0.</summary>
        public long FaceId { get; }
    }

    /// <summary>Why a result is doubtful.</summary>
    public sealed class Warning
    {
        internal Warning(string code, string message, Place[] places)
        {
            Code = code;
            Message = message;
            Places = places;
        }

        /// <summary>A stable name, such as "flipped_elements".</summary>
        public string Code { get; }

        /// <summary>The text to show.</summary>
        public string Message { get; }

        /// <summary>The spots that it is about.</summary>
        public Place[] Places { get; }
    }

    /// <summary>A job's figures and warnings, and the places of its error.</summary>
    public sealed class Report
    {
        private readonly ReportHandle handle;

        internal Report(ReportHandle handle)
        {
            this.handle = handle;
        }

        /// <summary>A figure by its dotted name, such as "bounds.min.2".</summary>
        public double this[string name] =>
            TryGet(name, out double value) ? value : throw new KeyNotFoundException($"the report has no figure \"{name}\"");

        /// <summary>The error; empty after a success.</summary>
        public string Message => Text(Native.dsm_report_message);

        /// <summary>The whole report as one JSON object.</summary>
        public string Json => Text(Native.dsm_report_json);

        /// <summary>Looks up a figure that may not be there.</summary>
        public bool TryGet(string name, out double value)
        {
            using (var call = new Call())
                return Native.dsm_report_get_number(handle, call.Text(name, nameof(name)), out value) == Native.DSM_OK;
        }

        /// <summary>The error's places. Each warning has its own.</summary>
        public Place[] GetPlaces() => PlacesOf(-1);

        /// <summary>Show them: a doubtful result is returned with a warning.</summary>
        public Warning[] GetWarnings()
        {
            var all = new Warning[(int)Native.dsm_report_warning_count(handle)];
            for (int i = 0; i < all.Length; i++)
            {
                var index = (UIntPtr)i;
                all[i] = new Warning(
                    Text(report => Native.dsm_report_warning_code(report, index)),
                    Text(report => Native.dsm_report_warning(report, index)),
                    PlacesOf(i));
            }
            return all;
        }

        private string Text(Func<ReportHandle, IntPtr> view)
        {
            using (var call = new Call())
                return Call.CopyText(view(call.Use(handle, nameof(handle))));
        }

        private Place[] PlacesOf(long warning)
        {
            var found = new List<Place>();
            var place = new dsm_place();
            Native.dsm_place_init(ref place, (UIntPtr)Marshal.SizeOf<dsm_place>());
            for (uint i = 0; Native.dsm_report_get_place(handle, (UIntPtr)i, ref place) == Native.DSM_OK; i++)
                if (place.warning == warning)
                    found.Add(new Place(place));
            return found.ToArray();
        }
    }

    /// <summary>A call into the library failed. The message names the cause and the place.</summary>
    public sealed class DiesmithException : Exception
    {
        internal DiesmithException(int status, string message, Report report = null) : base(message)
        {
            Code = (ErrorCode)status;
            Report = report;
        }

        /// <summary>Its status.</summary>
        public ErrorCode Code { get; }

        /// <summary>It has the places, and may have figures. Null for a call that only looks something up.</summary>
        public Report Report { get; }
    }
}

using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading.Tasks;
using Diesmith;
using static Check;

/// <summary>What the classes add to the C interface: lifetimes, exceptions and delegates.</summary>
internal static class Calls
{
    public static void EveryDeclarationFindsItsFunction(Context context) => Marshal.PrelinkAll(typeof(Native));

    public static void DisposeReleasesOnce(Context context)
    {
        var box = Box(context);
        IntPtr value = box.DangerousGetHandle();
        box.Dispose();
        box.Dispose();
        That(Native.dsm_body_release(value) == Native.DSM_ERROR_HANDLE);
        Throws<ObjectDisposedException>(() => box.Describe(context), "");
    }

    public static void FacesKeepTheirBodyAndGoBackIn(Context context)
    {
        Face[] faces = Task.Run(() => Box(context).GetFaces()).Result;
        GC.Collect();
        GC.WaitForPendingFinalizers();
        var copy = Body.Create(context, faces);
        Near(copy.Describe(context)["volume"], 24000, 1e-6);
        copy.GetFace(0).Surface.Dispose();
        That(copy.GetFace(0).Surface.GetData().Kind == SurfaceKind.Plane);
    }

    public static void TextIsUnicode(Context context)
    {
        Box(context).Write(context, "금형 ü.step");
        That(Body.ReadMemory(context, File.ReadAllBytes("금형 ü.step"), "금형.step").FaceCount == 6);
        var arrays = Sheet(context, 2, 0).GetArrays();
        arrays.ListedPartNames = new[] { "다이" };
        byte[] deck = Mesh.Create(context, arrays).WriteMemory(context, new WriteOptions { Format = "k" });
        That(Mesh.ReadMemory(context, deck, "a.k").Select(context, new[] { "다이" }).GetArrays().ListedPartNames.Single() == "다이");
    }

    public static void ErrorsNameCauseAndPlace(Context context)
    {
        double[,] twice = { { 1, 2, 3 }, { 1, 2, 3 } }, vectors = { { 0, 0, 1 }, { 0, 0, 9 } };
        var conflict = Throws<DiesmithException>(() => Field.FromVectors(context, twice, vectors), "");
        That(conflict.Code == ErrorCode.Data && conflict.Report.GetPlaces()[0].Point.SequenceEqual(Point(1, 2, 3)));
        That(Throws<DiesmithException>(() => Mesh.Read(context, "없음.k"), "없음.k").Code == ErrorCode.Io);
        Throws<ArgumentException>(() => Field.FromVectors(context, twice, new double[1, 3]), "shape [2, 3], but has [1, 3]");
        Throws<ArgumentException>(() => Mold.Create(context, Box(context), new MoldOptions { Pull = new double[2] }), "Pull");
        Throws<ArgumentNullException>(() => Mold.Create(context, null), "part");
        Throws<ArgumentOutOfRangeException>(() => Box(context).GetFace(-1), "index");
        Throws<DiesmithException>(() => Box(context).GetFace(6), "(6)");
        Throws<KeyNotFoundException>(() => Console.Write(Box(context).Report["mass"]), "mass");
        Throws<DiesmithException>(() => Context.Create(100000), "threads");
    }

    public static void DelegatesHearAndStopJobs(Context context)
    {
        Mesh formed = Sheet(context, 60, 0), sprung = Sheet(context, 60, 3);
        Action job = () => Field.FromMeshes(context, formed, null, sprung).Dispose();
        context.Progress = (step, fraction) => false;
        That(Throws<DiesmithException>(job, "canceled").Code == ErrorCode.Canceled);
        context.Progress = (step, fraction) => Task.Run(() => context.Cancel()).Wait(-1);
        Throws<DiesmithException>(job, "canceled");
        context.Progress = (step, fraction) => throw new TimeoutException("from the host");
        Throws<TimeoutException>(job, "from the host");

        int calls = 0;
        context.Progress = (step, fraction) =>
        {
            GC.Collect();
            return ++calls > 0;
        };
        job();
        That(calls > 0);

        var heard = new List<Warning>();
        context.Warned += heard.Add;
        var arrays = new MeshArrays { Nodes = new double[,] { { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 } }, Elements = new[,] { { 0, 1, 2 }, { 0, 1, 2 } } };
        Mesh.Create(context, arrays).Describe(context);
        That(heard.Single(warning => warning.Code == "duplicate_elements").Places[0].ElementId == 2);
    }
}

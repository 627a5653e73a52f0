using System;
using System.Linq;
using System.Reflection;
using Diesmith;

/// <summary>Runs every public method of the test classes, each with a context of its own.</summary>
internal static class Check
{
    private static int Main()
    {
        var flags = BindingFlags.Public | BindingFlags.Static;
        var tests = typeof(Kernels).GetMethods(flags).Concat(typeof(Calls).GetMethods(flags)).ToArray();
        int failed = 0;
        foreach (var test in tests)
            try
            {
                using (var context = Context.Create())
                    test.Invoke(null, new object[] { context });
            }
            catch (TargetInvocationException error)
            {
                Console.WriteLine($"{test.Name}: {error.InnerException}");
                failed++;
            }
        Console.WriteLine($"{tests.Length - failed} passed, {failed} failed");
        return failed;
    }

    internal static void That(bool condition)
    {
        if (!condition)
            throw new InvalidOperationException("a check failed");
    }

    internal static void Near(double value, double expected, double tolerance)
    {
        if (!(Math.Abs(value - expected) <= tolerance))
            throw new InvalidOperationException($"{value} is not within {tolerance} of {expected}");
    }

    internal static T Throws<T>(Action work, string words) where T : Exception
    {
        try
        {
            work();
        }
        catch (T error) when (error.Message.Contains(words))
        {
            return error;
        }
        throw new InvalidOperationException("nothing was thrown");
    }

    internal static double[] Point(double x, double y, double z) => new[] { x, y, z };

    internal static Body Box(Context context) => Body.Box(context, Point(0, 0, 0), Point(40, 30, 20));

    /// <summary>Quads on side by side nodes over 100 by 100, at z = sag (x / 100)^2.</summary>
    internal static Mesh Sheet(Context context, int side, double sag)
    {
        var arrays = new MeshArrays { Nodes = new double[side * side, 3], Elements = new int[(side - 1) * (side - 1), 4] };
        for (int node = 0, element = 0; node < side * side; node++)
        {
            double u = node / side / (side - 1.0), v = node % side / (side - 1.0);
            Buffer.BlockCopy(Point(100 * u, 100 * v, sag * u * u), 0, arrays.Nodes, 24 * node, 24);
            if (u < 1 && v < 1)
                Buffer.BlockCopy(new[] { node, node + side, node + side + 1, node + 1 }, 0, arrays.Elements, 16 * element++, 16);
        }
        return Mesh.Create(context, arrays);
    }
}

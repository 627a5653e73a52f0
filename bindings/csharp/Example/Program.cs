using System;
using Diesmith;

/// <summary>Splits the mold for a cup, as a CAD plugin would, and writes its halves.</summary>
internal static class Program
{
    private static void Main()
    {
        using (var context = Context.Create())
        using (var cup = Cup(context))
        {
            context.Warned += warning => Console.Error.WriteLine($"warning: {warning.Message}");
            var options = new MoldOptions { Pull = new double[] { 0, 0, 1 }, Shrink = new[] { 0.006, 0.006, 0.006 } };
            using (var mold = Mold.Create(context, cup, options))
            {
                Console.WriteLine($"the parting line is {mold.Report["parting_line.length"]:F1} mm long");
                foreach (var half in new[] { MoldPart.Core, MoldPart.Cavity })
                    using (var body = mold.Body(context, half))
                    {
                        string path = $"{half}.step".ToLowerInvariant();
                        body.Write(context, path);
                        Console.WriteLine($"wrote {path}, with {body.FaceCount} faces");
                    }
            }
        }
    }

    /// <summary>With a file, this is one Body.Read.</summary>
    private static Body Cup(Context context)
    {
        using (var outside = Body.Cone(context, new double[] { 0, 0, 0 }, new double[] { 0, 0, 60 }, 40, 30))
        using (var inside = Body.Cone(context, new double[] { 0, 0, -2 }, new double[] { 0, 0, 58 }, 38, 28))
            return Body.Boolean(context, Operation.Difference, new[] { outside, inside });
    }
}

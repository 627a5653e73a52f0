using System;
using System.Linq;
using System.Threading.Tasks;
using Diesmith;
using static Check;

/// <summary>Each kernel through the classes, against a closed form.</summary>
internal static class Kernels
{
    public static void CompensatingMirrorsTheSpringback(Context context)
    {
        var formed = Sheet(context, 60, 0);
        var springback = Field.FromMeshes(context, formed, null, Sheet(context, 60, 3));
        var tool = formed.Compensate(context, springback, new MorphOptions { Scale = 0.5 });
        double[,] nodes = tool.GetArrays().Nodes;
        That(nodes.GetLength(0) == 3600 && nodes[3599, 1] == 100);
        for (int i = 0; i < 3600; i++)
            Near(nodes[i, 2], -1.5e-4 * nodes[i, 0] * nodes[i, 0], 1e-6);
        That(tool.GetQuantityNames().Single() == "displacement" && tool.GetQuantity("displacement").Unit == Unit.Length);

        var at = springback.EvaluateWithGradients(context, new double[,] { { 50, 50, 0 }, { 25, 50, 0 } });
        Near(at.Vectors[0, 2], 0.75, 1e-3);
        Near(at.Gradients[1, 2, 0], 0.015, 1e-3);
    }

    public static void ABodyFollowsATranslation(Context context)
    {
        var shift = Field.FromVectors(context, new double[1, 3], new double[,] { { 1, 2, 3 } });
        Near(Box(context).Morph(context, shift).Describe(context)["bounds.max.2"], 23, 1e-9);
        var options = new MorphOptions { Tessellation = new TessellationOptions { ByPart = true } };
        That(Box(context).MorphWithPreview(context, shift, options).Preview.GetArrays().PartIds.All(id => id == 1));
    }

    public static void AFilletTakesItsShareOfABox(Context context)
    {
        var sharp = Box(context).Tessellate(context);
        Near(sharp.FindChains(context).GetItems().Sum(chain => chain.Length), 360, 1e-9);
        var options = new FilletOptions { Radius = 5, Chord = 0.002, Points = new double[,] { { 20, 0, 20 } } };
        Near(sharp.Fillet(context, options).Describe(context)["volume"], 40 * (600 - 25 * (1 - Math.PI / 4)), 1);
        var fillet = sharp.FilletPreview(context, options).Get(0);
        That(fillet.Convex && fillet.NodeIds == null);
        Near(fillet.Spine[0, 2], 15, 1e-6);
    }

    public static void AMoldIsItsBlockWithoutThePart(Context context)
    {
        var part = Body.Cone(context, Point(0, 0, 0), Point(0, 0, 10), 20, 15);
        var steps = new[] { new MoldStep { Kind = MoldStepKind.Core, FaceIds = new long[] { 2 } } };
        var mold = Mold.Create(context, part, new MoldOptions { Pull = Point(0, 0, 1), Block = Point(60, 60, 40), Steps = steps });
        double steel = new[] { MoldPart.Core, MoldPart.Cavity }.Sum(half => mold.Body(context, half).Describe(context)["volume"]);
        Near(steel, 144000 - Math.PI * 10 * (400 + 300 + 225) / 3, 10);
        double[,] line = mold.GetLoops().Single();
        Near(line[3, 0] * line[3, 0] + line[3, 1] * line[3, 1], 400, 0.1);

        var quarter = Body.Boolean(context, Operation.Intersection, new[] { part, Box(context) });
        That(quarter.Contains(context, new double[,] { { 5, 5, 5 }, { -5, 5, 5 } }).SequenceEqual(new[] { true, false }));
    }

    public static void ADieRunsFromTheBilletToTheProfile(Context context)
    {
        var bar = new ProfileData { LoopSizes = new[] { 4 }, Corners = new double[,] { { 0, 0 }, { 20, 0 }, { 20, 10 }, { 0, 10 } } };
        var die = Profile.Create(context, bar).Extrude(context, new ExtrudeOptions { BilletRadius = 30, Length = 50 });
        Near(die.Report["extrusion_ratio"], Math.PI * 900 / 200, 1e-3);
        var wall = die.Wall(context).GetData();
        double[,] inlet = Surface.Create(context, wall).Evaluate(context, new[,] { { wall.Domain[1] / 3, 0 } });
        Near(Math.Sqrt(inlet[0, 0] * inlet[0, 0] + inlet[0, 1] * inlet[0, 1]), 30, 0.01);
    }

    public static void ADelegateGradesABox(Context context)
    {
        bool fails = false;
        // Only the model is kept, so it must keep the delegate.
        var model = Task.Run(() =>
        {
            var along = new[] { GradedParameter.Axis(context, Point(0, 0, 0), Point(0, 0, 1)) };
            GradedCallback ramp = (point, z) => fails ? throw new TimeoutException("from the host") : new[] { 1 - z[0] / 6, z[0] / 6 };
            return Model(context, Filled(context, 0, GradedComposition.Callback(context, along, new[] { "steel", "copper" }, false, ramp)));
        }).Result;
        GC.Collect();
        GC.WaitForPendingFinalizers();
        That(model.GetMaterialNames()[1] == "copper" && model.GetBounds().High[2] == 6);
        Near(model.Measure(context, 100000)["materials.1.volume"], 8 * 4 * 6 / 2, 0.5);

        var grid = new VoxelOptions { Spacing = Point(2, 2, 2), FirstLayer = 1 };
        double[,,,] fractions = model.Voxelize(context, grid);
        That(fractions.Length == 2 * 2 * 4 * 2 && model.CountVoxels(context, grid).SequenceEqual(new[] { 4, 2, 3 }));
        Near(fractions[1, 1, 3, 1], 5.0 / 6, 1e-12);
        fails = true;
        Throws<TimeoutException>(() => model.Measure(context), "from the host");

        var weight = new GradedWeight { Width = 4, Callback = (point, distance) => new[] { distance[0] / 4 } };
        var steel = Filled(context, 0, GradedComposition.Uniform(context, "steel"));
        var copper = Filled(context, 5, GradedComposition.Uniform(context, "copper"));
        var both = Model(context, GradedObject.Boolean(context, Operation.Partition, steel, copper, 0, weight));
        Near(both.Sample(context, new double[,] { { 4, 2, 3 } })[0, 1], 0.75, 1e-9);
    }

    private static GradedObject Filled(Context context, double from, GradedComposition composition) =>
        GradedObject.Primitive(context, GradedShape.Box(context, Point(from, 0, 0), Point(8, 4, 6)), composition);

    private static Graded Model(Context context, GradedObject whole) =>
        Graded.Create(context, whole, new[] { new GradedMaterial { Name = "steel" }, new GradedMaterial { Name = "copper" } });
}

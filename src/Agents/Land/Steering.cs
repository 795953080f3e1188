namespace Cityloom.Agents;

/// <summary>What the marks have painted on the patches (section 5.1). It is painted again from them when a saved town is opened.</summary>
internal sealed class Steering(Land land, AgentSettings settings, long seed)
{
    public const string Erase = "erase";

    private const string Reserve = "reserve";
    private const string Release = "release";
    private const string Grid = "grid";
    private const string Organic = "organic";

    private static readonly string[] Honeys = ["honey-residential", "honey-commercial", "honey-industrial", "honey-park"];
    private static readonly (string, double, double) Strength = ("strength", 0, 1);
    private static readonly (string, double, double) Density = ("road-density", 12, 50);

    private readonly float[]?[] honey = new float[Honeys.Length][];
    private readonly GridConstraints?[] grids = new GridConstraints[land.Grid.Count];
    private readonly UsualGrids usual = new(settings, seed);
    private readonly GridConstraints hillside = GridConstraints.Organic(settings.RoadDensity);

    public static IReadOnlyList<SteeringBrush> Brushes { get; } =
    [
        new(Honeys[0], 0xf2b632, "Draws homes.", Strength),
        new(Honeys[1], 0xd2403a, "Draws shops and offices, which give up a site elsewhere for it.", Strength),
        new(Honeys[2], 0x5a62d0, "Draws industry, which gives up a site elsewhere for it.", Strength),
        new(Honeys[3], 0x3f9a55, "Draws parks, on empty land.", Strength),
        new(Reserve, 0x6d7278, "Nothing more is built here."),
        new(Release, 0xd8d4c8, "Lifts a reservation, and wipes honey away."),
        new(Erase, 0x2d3136, "Pulls down the lots, and the streets that nothing else depends on."),
        new(
            Grid,
            0x1f9aa6,
            "New streets keep to a grid: its spacing in metres, its rotation in degrees, and how many metres they may stray.",
            ("spacing-x", 48, 1000), ("spacing-y", 48, 1000), ("rotation", -360, 360), ("stray-x", 0, 1000), ("stray-y", 0, 1000), Density),
        new(Organic, 0xb0743c, "New streets keep to no grid.", Density),
    ];

    public bool[] Reserved { get; } = new bool[land.Grid.Count];

    /// <summary>For each use, the patches that have its honey.</summary>
    public PatchSet[] Honeyed { get; } = Array.ConvertAll(Honeys, _ => new PatchSet(land.Grid.Count));

    public static bool IsHoney(SteeringMark mark) => Honeys.Contains(mark.Brush) && mark["strength"] != 0;

    public double Honey(Use use, int patch) => honey[(int)use]?[patch] ?? 0;

    public bool HasHoney(int patch) =>
        Honeyed[(int)Use.Residential][patch] || Honeyed[(int)Use.Commercial][patch] || Honeyed[(int)Use.Industrial][patch]
        || Honeyed[(int)Use.Park][patch];

    /// <summary>The grid that is painted, or else the usual one. That gives way on a hillside, which its lines cannot climb.</summary>
    public GridConstraints GridAt(int patch) =>
        grids[patch] ??= land.Grades.IsHillside(land.CentreOf(patch)) ? hillside : usual.At(land.CentreOf(patch));

    /// <returns>The patches that it covers.</returns>
    public int[] Paint(SteeringMark mark)
    {
        int[] patches = [.. mark.Cells(land.Grid).Where(patch => land[patch] != Ground.Blocked)];
        int use = Array.IndexOf(Honeys, mark.Brush);
        int density = (int)(mark["road-density"] ?? settings.RoadDensity);
        float strength = (float)(mark["strength"] ?? 1);
        var grid = mark.Brush switch
        {
            Organic => GridConstraints.Organic(density),
            Grid => new GridConstraints(
                new Vec2(mark["spacing-x"] ?? GridConstraints.UsualSpacing.X, mark["spacing-y"] ?? GridConstraints.UsualSpacing.Y),
                Vec2.FromAngle(double.DegreesToRadians(mark["rotation"] ?? 0)),
                new Vec2(mark["stray-x"] ?? 0, mark["stray-y"] ?? 0),
                density),
            _ => null,
        };

        foreach (int patch in patches)
        {
            grids[patch] = grid ?? grids[patch];
            Reserved[patch] = mark.Brush == Reserve || (Reserved[patch] && mark.Brush != Release);
            for (int each = 0; each < Honeys.Length; each++)
            {
                if (each == use)
                    SetHoney((Use)each, patch, strength);
                else if (mark.Brush == Release && honey[each] is not null)
                    SetHoney((Use)each, patch, 0);
            }
        }
        return patches;
    }

    private void SetHoney(Use use, int patch, float strength)
    {
        float[] field = honey[(int)use] ??= new float[land.Grid.Count];
        field[patch] = strength;
        Honeyed[(int)use][patch] = strength > 0;
    }
}

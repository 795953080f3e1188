namespace Cityloom.Systems;

/// <summary>Makes as many districts as the ground has room for, and draws a land use for each (Groenewegen's section 6.2).</summary>
/// <remarks>Each draw is independent, so the order of drawing is already the random order of placement. The core comes first.</remarks>
internal sealed class AssignmentSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var (core, outer) = Zones.Of(City);
        int coreCount = (int)Math.Round(core.Area / Model.Districts.Area), outerCount = (int)Math.Round(outer.Area / Model.Districts.Area);

        // A village's core is smaller than a district, but it has one unless most of it is under water.
        if (core.Area > Math.PI * City.CoreDiameter * City.CoreDiameter / 16)
            coreCount = Math.Max(coreCount, 1);
        if (coreCount + outerCount == 0)
            (coreCount, outerCount) = core.Area > outer.Area ? (1, 0) : (0, 1);

        var random = RandomStream("assignment");
        var districts = World.CreateMany(coreCount + outerCount, ComponentType.Of<District>()).GetSpan<District>();
        for (int turn = 0; turn < districts.Length; turn++)
            districts[turn] = new District(turn, UseOf(City, turn, turn < coreCount, random), turn < coreCount);
    }

    public static UseId UseOf(CityLayout city, int turn, bool inCore, SeededRandom random) =>
        inCore && turn == 0 && city.Core.First is { } first ? first : Draw(inCore ? city.Core.Shares : city.Model.Shares, random);

    private static UseId Draw(double[] shares, SeededRandom random)
    {
        double remaining = random.NextDouble();
        for (int use = 0; use < shares.Length; use++)
        {
            if ((remaining -= shares[use]) < 0)
                return new UseId(use);
        }
        return new UseId(Array.FindLastIndex(shares, share => share > 0));
    }
}

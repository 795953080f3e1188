namespace Cityloom.City;

/// <summary>What a planned city has given one of its districts or neighbourhoods so far.</summary>
/// <param name="Shares">Its land's uses, which add up to 100 once all are allocated; at the end, those of its lots.</param>
/// <param name="People">Those who are to live there, and at the end those who do.</param>
/// <param name="DraftPeople">Those whom the draft of the population map put there.</param>
/// <param name="IsPinned">Whether its shares were given.</param>
[Stored("allocation")]
public record struct Allocation(LandShares Shares, double People, double DraftPeople, bool IsPinned);

/// <summary>
/// The land between a planned city's distributors; its entity also has a <see cref="Shape"/>, a <see cref="Position"/> and an
/// <see cref="Allocation"/>.
/// </summary>
/// <param name="Id">Identifies it within its city.</param>
/// <param name="District">The <see cref="City.District.Turn"/> of its district.</param>
[Stored("neighbourhood")]
public record struct PlannedNeighbourhood(int Id, int District);

/// <summary>The draft of the population map.</summary>
/// <param name="Grid">Its cells.</param>
/// <param name="PerHectare">The people to a hectare of each; zero outside the limits.</param>
/// <param name="Relative">The same as the model or the file gave it, on any scale and beyond the limits too.</param>
[Stored("plan.draft")]
internal record struct DraftDensity(GridLayout Grid, float[] PerHectare, float[] Relative);

/// <summary>Stands in for the <see cref="DraftDensity"/> until that is made, so that a plan is known as one from its first step.</summary>
[Stored("plan.draft-to-come")]
internal record struct DraftToCome
{
    /// <summary>Cityloom 0.1.0 saved a plan without it.</summary>
    public static void AddToOldSave(CityLayout city)
    {
        if (city.Settings.Method == PlanSettings.Method && !city.IsPlan)
            city.World.Create(new DraftToCome());
    }
}

internal enum PlanLevel : byte
{
    District,
    Neighbourhood,
    Lot,
}

/// <summary>One step of a plan's allocation, and why. The steps stay in the world.</summary>
/// <param name="Level">What it allocates. A step for lots allocates those of one district.</param>
/// <param name="Unit">The district or neighbourhood, unless it concerns them all.</param>
/// <param name="Use">The use, if it concerns one.</param>
/// <param name="Sentence">What happens, in plain words.</param>
/// <param name="Chosen">How well the unit suits the use.</param>
/// <param name="RunnerUp">How well the next best did.</param>
[Stored("plan.step")]
internal record struct AllocationStep(
    PlanLevel Level, int? Unit, PlannedUse? Use, string Sentence, Rating? Chosen = null, Rating? RunnerUp = null)
{
    /// <summary>How many steps came before it.</summary>
    public int Number { get; init; }
}

/// <summary>Marks the step that was taken last, until the next stage.</summary>
[Stored("plan.latest")]
internal record struct LatestStep;

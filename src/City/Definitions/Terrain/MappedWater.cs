namespace Cityloom.City;

/// <summary>The water that a file puts on a grid.</summary>
/// <param name="Areas">The share of each cell that a polygon or a mask covers.</param>
/// <param name="Lines">The same for rivers that are given as lines; null if there are none.</param>
/// <param name="Notes">What was left out or changed to fit the grid, as sentences to show a user.</param>
internal sealed record MappedWater(float[] Areas, float[]? Lines, IReadOnlyList<string> Notes)
{
    public float ShareOf(int cell) => Math.Max(Areas[cell], Lines?[cell] ?? 0);

    public bool IsWet(int cell) => ShareOf(cell) > 0.5;
}

namespace Cityloom.City;

/// <summary>The buildings that edits have taken from a lot, so that it can be rebuilt as it was.</summary>
[Stored("pulled-down")]
internal record struct PulledDown(FormerBuilding[] Buildings);

/// <summary>A building that has been pulled down.</summary>
/// <param name="Corners">Its outline.</param>
/// <param name="Floors">The floors above the ground.</param>
/// <param name="Height">In metres.</param>
/// <param name="Residents">What it took from its lot's population.</param>
/// <param name="Occupants">What it took from its lot's <see cref="Appraisal"/>.</param>
internal record struct FormerBuilding(Vec2[] Corners, int Floors, float Height, int Residents, int Occupants);

namespace Cityloom.City;

/// <summary>Something that a user should know of how the city came out, such as that it has less than was asked for.</summary>
/// <param name="Subject">What it is about, such as highways.</param>
/// <param name="Text">What happened, why, and what to do about it, in a sentence or two.</param>
[Stored("note")]
internal record struct Note(string Subject, string Text);

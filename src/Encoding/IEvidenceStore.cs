namespace BlocksPlanner.Encodings;

/// <summary>Where an encoding may write its evidence as it searches.</summary>
internal interface IEvidenceStore
{
    TextWriter Create(string fileName);
}

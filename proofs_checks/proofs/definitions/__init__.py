"""The paper's notions as formal definitions. A theorem means what these say."""

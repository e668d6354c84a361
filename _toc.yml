format: jb-book
root: book/index
parts:
  - caption: In short
    chapters:
      - file: book/summary
  - caption: The paper
    numbered: 1
    chapters:
      - file: book/recurrence
      - file: book/integration
      - file: book/bloom-owens
      - file: book/equivalence
      - file: book/bernoulli
      - file: book/determinants
  - caption: Beyond the paper
    numbered: 1
    chapters:
      - file: book/star
      - file: book/falling
      - file: book/euler
      - file: book/history
      - file: book/large-k
  - caption: Reference
    chapters:
      - file: book/tables
      - file: book/recipes
      - file: book/claims
      - file: book/proofs
      - file: book/api
      - file: book/algorithms
      - file: book/downloads
      - file: book/bibliography
